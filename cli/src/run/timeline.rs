//! When things happened, in lists of bounded length.

use texshim_journal::clock;

use crate::report::{Moment, Sample};

const MOST_SAMPLES: usize = 1024;
const MOST_MARKS: usize = 256;

/// Turns readings of the [`clock`] into seconds since the run began.
pub struct Stopwatch {
    start: u64,
    /// The command's own latest reading.
    latest: u64,
}

impl Stopwatch {
    pub fn start() -> Self {
        let start = clock();
        Self { start, latest: start }
    }

    pub fn seconds(&mut self) -> f64 {
        self.seconds_at(u64::MAX)
    }

    /// A process in a time namespace of its own may give a reading from outside the run.
    pub fn seconds_at(&mut self, reading: u64) -> f64 {
        if reading > self.latest {
            self.latest = clock();
        }
        (reading.min(self.latest).saturating_sub(self.start) / 1000) as f64 / 1e6
    }
}

/// Every moment of a series, or every second one, every fourth, and so on.
#[derive(Default)]
pub struct Marks {
    count: u64,
    halvings: u32,
    kept: Vec<Moment>,
}

impl Marks {
    pub fn add(&mut self, moment: Moment) {
        self.count += 1;
        if self.count.trailing_zeros() < self.halvings {
            return;
        }
        self.kept.push(moment);
        if self.kept.len() > MOST_MARKS {
            self.kept = self.kept.iter().copied().skip(1).step_by(2).collect();
            self.halvings += 1;
        }
    }

    pub fn count(&self) -> u64 {
        self.count
    }

    pub fn into_list(self) -> Vec<Moment> {
        self.kept
    }
}

/// Texture memory over time.
#[derive(Default)]
pub struct Timeline(Vec<Sample>);

impl Timeline {
    pub fn note(&mut self, seconds: f64, bytes: u64) {
        if self.0.last().map_or(0, |last| last.bytes) == bytes {
            return;
        }
        // Many events can have one time, as all do without a report, and the list would be thinned all the while.
        if let Some([first, second, third, last]) = self.0.last_chunk_mut()
            && first.seconds == seconds
        {
            let between = [second.bytes, third.bytes, last.bytes];
            second.bytes = between[0].min(between[1]).min(between[2]);
            third.bytes = between[0].max(between[1]).max(between[2]);
            last.bytes = bytes;
            return;
        }
        if self.0.len() == MOST_SAMPLES {
            self.thin();
        }
        self.0.push(Sample { seconds, bytes });
    }

    /// Keeps the lowest, highest and last sample of each equal span of time, so that no spike or plateau is lost.
    fn thin(&mut self) {
        let (start, end) = (self.0[0].seconds, self.0[self.0.len() - 1].seconds);
        let span = |sample: &Sample| ((sample.seconds - start) / (end - start) * (MOST_SAMPLES / 6) as f64) as usize;
        let extremes = |samples: &[Sample]| {
            let by_bytes = || samples.iter().enumerate().map(|(index, sample)| (sample.bytes, index));
            let kept =
                [by_bytes().min(), by_bytes().max(), by_bytes().next_back()].map(|found| found.map(|found| found.1));
            let samples = samples.iter().enumerate().filter(|&(index, _)| kept.contains(&Some(index)));
            samples.map(|(_, &sample)| sample).collect::<Vec<_>>()
        };
        self.0 = self.0.chunk_by(|one, next| span(one) == span(next)).flat_map(extremes).collect();
    }

    pub fn peak(&self) -> u64 {
        self.0.iter().map(|sample| sample.bytes).max().unwrap_or(0)
    }

    pub fn samples(self) -> Vec<Sample> {
        self.0
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn thinning_keeps_the_peak_and_the_end() {
        let mut timeline = Timeline::default();
        for step in 0..100_000_u32 {
            timeline.note(f64::from(step) / 1000.0, if step == 1234 { 5000 } else { u64::from(step % 7) + 1 });
        }
        assert_eq!(timeline.peak(), 5000);
        let samples = timeline.samples();
        assert!(samples.len() <= MOST_SAMPLES && samples.is_sorted_by_key(|sample| sample.seconds));
        assert_eq!(samples.last().map(|last| (last.seconds, last.bytes)), Some((99.999, 5)));
    }
}
