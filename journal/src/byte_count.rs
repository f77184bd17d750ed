//! How the library and the command both print an amount of memory.

use std::fmt;

/// Prints as `340 bytes` or `1.3 MiB`.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct ByteCount(pub u64);

impl fmt::Display for ByteCount {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        const UNITS: [&str; 4] = ["KiB", "MiB", "GiB", "TiB"];
        match (self.0.max(1).ilog(1024) as usize).min(UNITS.len()) {
            0 if self.0 == 1 => out.write_str("1 byte"),
            0 => write!(out, "{} bytes", self.0),
            power => write!(out, "{:.1} {}", self.0 as f64 / 1024_f64.powi(power as i32), UNITS[power - 1]),
        }
    }
}
