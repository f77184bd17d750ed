//! A config in words, for `texshim info`.

use std::fmt;

use crate::format::Format;
use crate::gl::Enum;
use crate::profile::{Extensions, Limit};
use crate::rules::ByteCount;
use crate::settings::{Config, Device};

/// Its first line is the profile's name.
pub struct Description<'a>(pub &'a Config);

impl fmt::Display for Description<'_> {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Device { name, profile, foreign_extensions } = self.0.device();
        writeln!(out, "{profile}")?;
        name.iter().try_for_each(|name| writeln!(out, "Device: {}", name.replace(char::is_control, " ")))?;
        match self.0.memory_budget() {
            u64::MAX => writeln!(out, "Texture memory: unlimited"),
            bytes => writeln!(out, "Texture memory: {}", ByteCount(bytes)),
        }?;

        writeln!(out, "\nLimits:")?;
        for &limit in Limit::ALL {
            writeln!(out, "  {:<44}{}", Enum(limit.pname()).to_string(), profile.limits[limit])?;
        }

        writeln!(out, "\nExtensions ({}):", profile.extensions().count())?;
        for extension in profile.extensions().members() {
            writeln!(out, "  {extension}{}", if Extensions::WORKING.contains(extension) { "" } else { " (inert)" })?;
        }
        if !foreign_extensions.is_empty() {
            writeln!(out, "  and {} on the device that texshim lacks", foreign_extensions.len())?;
        }

        let formats: Vec<_> = Format::all().iter().filter(|format| profile.has(format.needs)).collect();
        writeln!(out, "\nFormats ({}), with the bytes of a texel or block:", formats.len())?;
        formats.into_iter().try_for_each(|format @ Format { gl, block, .. }| {
            let area =
                if format.is_compressed() { format!(" per {}x{}", block.width, block.height) } else { "".into() };
            writeln!(out, "  {:<46}{:>2}{area}", Enum(*gl).to_string(), block.bytes)
        })
    }
}
