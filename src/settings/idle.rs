//! Settings that were given, but that have no effect on the route that a context takes.

use super::Environment;

/// A sentence for each row whose setting was given. Its name is also its flag's.
fn sentences<const N: usize>(place: &str, rows: [(bool, &str, &str); N]) -> impl Iterator<Item = String> {
    rows.into_iter().filter(|&(is_given, ..)| is_given).map(move |(_, name, advice)| {
        format!("--{name} (TEXSHIM_{}) has no effect {place}; {advice}", name.to_ascii_uppercase())
    })
}

impl Environment {
    pub fn idle_over_a_driver(&self) -> impl Iterator<Item = String> {
        const IMITATE: &str = "add --imitate PROFILE to hold the driver to it, or --standalone";
        let (config, is_alone) = (&self.config, !self.config.imitates());
        let instead = if is_alone { "use --imitate in its place, or add --standalone" } else { "--imitate decides" };
        let rows = [
            (config.chosen.is_some(), "profile", instead),
            (is_alone && !config.extension_edits.is_empty(), "extensions", IMITATE),
            (is_alone && !config.limit_edits.is_empty(), "limits", IMITATE),
            (is_alone && config.memory.is_some(), "memory", IMITATE),
            (config.debug, "debug", "the program has to ask for a debug context, unless you add --standalone"),
            (self.strict, "strict", "it is for the functions that --standalone leaves inert"),
            (self.newest, "newest", "the driver chooses a context's version, unless you add --standalone"),
        ];
        sentences("over a driver", rows)
    }

    pub fn idle_without_a_driver(&self) -> impl Iterator<Item = String> {
        let rows = [
            (self.storage.is_some(), "storage", "to take storage away, use --extensions"),
            (self.config.imitates() && self.config.chosen.is_some(), "imitate", "--profile decides"),
        ];
        sentences("without a driver", rows)
    }
}
