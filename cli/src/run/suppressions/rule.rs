//! What the keys of an entry mean.

use texshim_journal::{Problem, Severity};
use wildmatch::WildMatch;

use crate::report::{Location, call_in};

const LEAK: &str = "leak";
/// What `at` is for a finding whose function has no name.
const UNKNOWN: &str = "(unknown)";
/// Each kind that is not a warning's.
const OTHER_KINDS: [&str; 12] = [
    "error",
    "warning",
    LEAK,
    "crash",
    "GL_INVALID_ENUM",
    "GL_INVALID_VALUE",
    "GL_INVALID_OPERATION",
    "GL_INVALID_FRAMEBUFFER_OPERATION",
    "GL_OUT_OF_MEMORY",
    "GL_STACK_OVERFLOW",
    "GL_STACK_UNDERFLOW",
    "GL_CONTEXT_LOST",
];

/// A finding, apart from where it was made.
pub struct Subject<'a> {
    kind: &'a str,
    /// The kind that takes in all of its sort.
    family: &'static str,
    call: Option<&'a str>,
}

impl<'a> Subject<'a> {
    pub const LEAK: Self = Self { kind: LEAK, family: LEAK, call: None };

    pub fn of(problem: &'a Problem) -> Self {
        let family = if problem.severity == Severity::Error { "error" } else { "warning" };
        Self { kind: &problem.code, family, call: call_in(&problem.message) }
    }
}

#[derive(Default)]
pub struct Kinds(Vec<String>);

impl Kinds {
    pub fn new(warnings: Vec<String>) -> Self {
        Self(OTHER_KINDS.into_iter().map(String::from).chain(warnings).collect())
    }

    fn pattern(&self, value: &str) -> Result<WildMatch, String> {
        let pattern = WildMatch::new(&squeezed(value));
        match self.0.iter().any(|kind| is_kind(&pattern, kind)) {
            true => Ok(pattern),
            false => Err(format!("{value:?} is not a kind of finding; choose from {}", self.0.join(", "))),
        }
    }
}

/// In lower case, and without the marks that join words.
pub fn squeezed(text: &str) -> String {
    text.to_lowercase().replace(['_', '-', ' '], "")
}

/// An error may be named without its `GL_`.
fn is_kind(pattern: &WildMatch, kind: &str) -> bool {
    [kind, kind.trim_start_matches("GL_")].into_iter().any(|name| pattern.matches(&squeezed(name)))
}

#[derive(Default)]
pub struct Rule {
    kind: Option<WildMatch>,
    call: Option<WildMatch>,
    function: Option<WildMatch>,
    module: Option<WildMatch>,
    at: Option<WildMatch>,
}

/// A key that is left out matches everything.
fn allows<'a>(pattern: &Option<WildMatch>, names: impl IntoIterator<Item = &'a str>) -> bool {
    pattern.as_ref().is_none_or(|pattern| names.into_iter().any(|name| pattern.matches(&name.to_lowercase())))
}

fn function_names(call: Option<&Location>) -> [&str; 2] {
    let full = call.and_then(|call| call.function.as_deref());
    [full, call.and_then(Location::function_without_parameters)].map(|name| name.unwrap_or(UNKNOWN))
}

/// Its path and each tail of that, with all, some or none of a library's version numbers. The last is the shortest.
fn module_names(path: &str) -> impl Iterator<Item = &str> {
    let starts = std::iter::once(0).chain(path.match_indices('/').map(|(slash, _)| slash + 1));
    starts.flat_map(|start| {
        std::iter::successors(Some(&path[start..]), |name| {
            let (rest, version) = name.rsplit_once('.')?;
            (rest.contains(".so") && version.bytes().all(|byte| byte.is_ascii_digit())).then_some(rest)
        })
    })
}

impl Rule {
    pub fn set(&mut self, key: &str, value: &str, kinds: &Kinds) -> Result<(), String> {
        let text = || WildMatch::new(&value.to_lowercase());
        let (slot, pattern) = match key.to_lowercase().as_str() {
            "kind" => (&mut self.kind, kinds.pattern(value)?),
            "call" => (&mut self.call, text()),
            "function" => (&mut self.function, text()),
            "module" => (&mut self.module, text()),
            "at" => (&mut self.at, text()),
            _ => return Err(format!("{key:?} is not kind, call, function, module or at")),
        };
        if slot.replace(pattern).is_some() {
            return Err(format!("{key} is given twice; start another entry with a line such as [its title]"));
        }
        if self.call.is_some() && self.kind == Some(WildMatch::new(LEAK)) {
            return Err("a leak has no call, so this entry would match nothing; use at, function or module".into());
        }
        Ok(())
    }

    pub fn is_empty(&self) -> bool {
        [&self.kind, &self.call, &self.function, &self.module, &self.at].iter().all(|key| key.is_none())
    }

    pub fn is_about(&self, subject: &Subject) -> bool {
        self.kind.as_ref().is_none_or(|kind| is_kind(kind, subject.kind) || is_kind(kind, subject.family))
            && allows(&self.call, subject.call)
    }

    pub fn is_at(&self, innermost_shown: Option<&Location>, all_calls: &[Location]) -> bool {
        let is_named = |call: &Location| {
            allows(&self.function, function_names(Some(call))) && allows(&self.module, module_names(&call.module))
        };
        allows(&self.at, function_names(innermost_shown))
            && ((self.function.is_none() && self.module.is_none()) || all_calls.iter().any(is_named))
    }
}

/// The keys and values of an entry for this finding. They have no line or address, which a rebuild would change.
pub fn keys_for<'a>(
    subject: &Subject<'a>,
    innermost_shown: Option<&'a Location>,
    kinds: &Kinds,
) -> Vec<(&'static str, &'a str)> {
    // A driver may raise an error of its own.
    let kind = if kinds.pattern(subject.kind).is_ok() { subject.kind } else { subject.family };
    let place = match innermost_shown {
        Some(Location { function: None, module, .. }) => ("module", module_names(module).last().unwrap_or(module)),
        _ => ("at", function_names(innermost_shown)[1]),
    };
    [Some(("kind", kind)), subject.call.map(|call| ("call", call)), Some(place)].into_iter().flatten().collect()
}
