//! Which warnings are wanted.

use super::parse;

macro_rules! kinds {
    ($($kind:ident: $name:literal,)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum WarningKind { $($kind),* }

        impl WarningKind {
            pub const ALL: [Self; [$($name),*].len()] = [$(Self::$kind),*];

            pub fn name(self) -> &'static str {
                match self { $(Self::$kind => $name),* }
            }
        }
    };
}

kinds! {
    Alignment: "alignment",
    StaleUnpack: "stale-unpack",
    PackAlignment: "pack-alignment",
    OneLevelMipmap: "one-level-mipmap",
    UnwrittenRead: "unwritten-read",
    UnwrittenMipmap: "unwritten-mipmap",
    UnwrittenSample: "unwritten-sample",
    StaleMipmap: "stale-mipmap",
    Incomplete: "incomplete",
    Unbound: "unbound",
    SamplerType: "sampler-type",
    Shadow: "shadow",
    UnitConflict: "unit-conflict",
    Image: "image",
    Feedback: "feedback",
    Framebuffer: "framebuffer",
    UncheckedExtension: "unchecked-extension",
    NoContext: "no-context",
    Guarded: "guarded",
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub struct Warnings(u32);

impl Default for Warnings {
    fn default() -> Self {
        Self(Self::ALL.0 & !(1 << WarningKind::Guarded as u32))
    }
}

impl Warnings {
    pub const ALL: Self = Self(u32::MAX);

    pub fn contains(self, kind: WarningKind) -> bool {
        self.0 & 1 << kind as u32 != 0
    }

    /// Whether it was there.
    pub fn remove(&mut self, kind: WarningKind) -> bool {
        let was_there = self.contains(kind);
        self.0 &= !(1 << kind as u32);
        was_there
    }

    /// `all`, `none`, `+kind` and `-kind`, applied in order. A list that starts with a bare kind starts from none.
    pub fn parse(text: &str) -> Result<Self, String> {
        let mut wanted = if text.trim_start().starts_with(['+', '-']) { Self::default() } else { Self(0) };
        for item in parse::items(text) {
            let name = parse::squeezed(item.trim_start_matches('+'));
            let kind = WarningKind::ALL.into_iter().find(|kind| parse::squeezed(kind.name()) == name);
            let (bits, on) = match (kind, if name == "all" { Ok(true) } else { parse::switch(&name) }) {
                (Some(kind), _) => (1 << kind as u32, true),
                (None, Ok(on)) => (Self::ALL.0, on),
                (None, Err(_)) => {
                    let names = WarningKind::ALL.map(WarningKind::name).join(", ");
                    return Err(format!("{item:?} is not a warning; give all, none, or + or - and one of {names}"));
                }
            };
            wanted.0 = if on && !item.starts_with('-') { wanted.0 | bits } else { wanted.0 & !bits };
        }
        Ok(wanted)
    }
}

#[cfg(test)]
mod tests {
    use super::WarningKind::*;
    use super::*;

    fn wanted(text: &str) -> Vec<WarningKind> {
        let warnings = Warnings::parse(text).unwrap();
        WarningKind::ALL.into_iter().filter(|&kind| warnings.contains(kind)).collect()
    }

    #[test]
    fn kinds_are_switched_in_order() {
        assert_eq!(wanted("OFF"), []);
        assert_eq!(wanted("none, +Stale_Unpack"), [StaleUnpack]);
        assert_eq!(wanted("alignment unwritten-read"), [Alignment, UnwrittenRead]);
        assert_eq!(wanted("-alignment, +guarded"), WarningKind::ALL[1..]);
        assert!(!wanted("-alignment").contains(&Guarded) && wanted("all").contains(&Guarded));
        assert!(Warnings::parse("-aligment").unwrap_err().contains("one of alignment, "));
    }
}
