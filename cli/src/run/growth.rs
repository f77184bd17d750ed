//! Tells a place that leaks from frame to frame from one that loads a level or fills a cache.

use crate::report::Growth;

const FEWEST_HIGHS: u64 = 4;
/// So many are convincing however late in the run they began.
const MANY_HIGHS: u64 = 30;

/// Of the number of a place's textures that are live as a frame ends.
#[derive(Default)]
pub struct Trend {
    live: i64,
    highs: u64,
    /// From the first high to the latest.
    rise: Option<Growth>,
}

impl Trend {
    /// At most once for each frame.
    pub fn note(&mut self, frame: u64, change: i64) {
        self.live += change;
        let count = self.live.max(0).cast_unsigned();
        if count > self.rise.map_or(0, |rise| rise.last_count) {
            let first = Growth { first_frame: frame, first_count: count, last_frame: frame, last_count: count };
            self.rise = Some(Growth { last_frame: frame, last_count: count, ..self.rise.unwrap_or(first) });
            self.highs += 1;
        }
    }

    pub fn growth(&self, all_frames: u64) -> Option<Growth> {
        let rise = self.rise.filter(|_| self.highs >= FEWEST_HIGHS)?;
        let (span, idle) = (rise.last_frame - rise.first_frame, all_frames - rise.last_frame);
        let is_still_rising = idle <= (2 * span / (self.highs - 1)).max(span / 4);
        let has_lasted = span * 10 >= all_frames || self.highs >= MANY_HIGHS;
        (is_still_rising && has_lasted).then_some(rise)
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    fn grows_in_1000_frames(change_in: impl Fn(u64) -> i64) -> bool {
        let mut trend = Trend::default();
        (1..=1000).for_each(|frame| trend.note(frame, change_in(frame)));
        trend.growth(1000).is_some()
    }

    #[test]
    fn leaks_grow() {
        assert!(grows_in_1000_frames(|_| 1));
        assert!(grows_in_1000_frames(|frame| (frame % 60 == 0).into()));
        assert!(grows_in_1000_frames(|frame| (frame > 960).into()), "a late start");
        assert!(grows_in_1000_frames(|frame| if frame % 2 == 0 { 3 } else { -2 }), "most are deleted");
    }

    #[test]
    fn loading_and_caching_do_not() {
        assert!(!grows_in_1000_frames(|frame| (frame <= 500).into()), "a cache that fills");
        assert!(!grows_in_1000_frames(|frame| (frame > 990).into()), "a last screen");
        assert!(!grows_in_1000_frames(|frame| (frame % 300 == 0).into()), "three levels");
        assert!(!grows_in_1000_frames(|frame| if frame % 100 < 50 { 1 } else { -1 }), "levels that are unloaded");
    }
}
