//! The values of settings. Letter case, spaces and usual spellings are forgiven; errors name the choices.

use std::num::{IntErrorKind, ParseIntError};

use crate::gl::Enum;
use crate::profile::{Api, Extensions, Limit, Profile};

type Parsed<T> = Result<T, String>;

/// Lower case, without spaces, quotes or joining marks.
pub fn squeezed(text: &str) -> String {
    let is_noise = |letter: char| letter.is_whitespace() || "_-\"'()\u{feff}".contains(letter);
    text.chars().filter(|&letter| !is_noise(letter)).map(|letter| letter.to_ascii_lowercase()).collect()
}

/// A setting's name, which may be given as its variable's.
pub fn setting(name: &str) -> String {
    squeezed(name).trim_start_matches("texshim").into()
}

/// For a message: escaped, and cut short if it is long.
pub fn quoted(text: &str) -> String {
    let start: String = text.chars().take(80).collect();
    format!("{start:?}{}", if start.len() < text.len() { "..." } else { "" })
}

pub fn switch(text: &str) -> Parsed<bool> {
    match squeezed(text).as_str() {
        "1" | "on" | "yes" | "true" => Ok(true),
        "0" | "off" | "no" | "false" | "none" => Ok(false),
        _ => Err(format!("{text:?} is neither on nor off")),
    }
}

/// `None` for `auto`.
pub fn switch_or_auto(text: &str) -> Parsed<Option<bool>> {
    match squeezed(text).as_str() {
        "auto" | "automatic" | "default" => Ok(None),
        _ => switch(text).map(Some).map_err(|_| format!("{text:?} is not auto, on or off")),
    }
}

/// `4.6 core`, `3.3 compat`, `GL 2.1`, `ES3.0`, `gles 2`.
pub fn profile(text: &str) -> Parsed<Profile> {
    let mut rest = squeezed(text);
    let mut take = |word: &str| rest.find(word).map(|at| rest.replace_range(at..at + word.len(), "")).is_some();
    let [_, _, _, _, is_es, is_core, long, short] =
        ["opengl", "gl", "profile", "cm", "es", "core", "compatibility", "compat"].map(&mut take);
    let apis: &[Api] = match (is_es, is_core, long || short) {
        (false, false, false) => &[Api::Core, Api::Compatibility],
        (true, false, false) => &[Api::Es],
        (false, true, false) => &[Api::Core],
        (false, false, true) => &[Api::Compatibility],
        _ => &[],
    };
    let number = rest.trim_start_matches('v').replace(',', ".");
    let is_named = |(major, minor): (u8, u8)| {
        let spellings = [format!("{major}.{minor}"), format!("{major}{minor}"), format!("{major}.{minor}.0")];
        // With no number at all, the newest.
        spellings.contains(&number)
            || ((minor == 0 || major == 1) && number == major.to_string())
            || (number.is_empty() && apis.len() == 1)
    };
    let mut known = apis.iter().flat_map(|&api| api.versions().rev().map(move |version| (api, version)));
    known
        .find(|(_, version)| is_named((version.major(), version.minor())))
        .map(|(api, version)| Profile::usual(api, version))
        .ok_or_else(|| {
            let list = |api: Api| api.versions().map(|version| version.to_string()).collect::<Vec<_>>().join(", ");
            let (desktop, es) = (list(Api::Compatibility), list(Api::Es));
            format!(
                "{} is not a profile; choose {desktop}, with \"core\" (from 3.1) or \"compat\", or \"es\" with {es}",
                quoted(text)
            )
        })
}

/// `512M`, `1.5 GiB`, `65536`, `unlimited`. As is usual for texture memory, every unit is a power of 1024.
pub fn byte_count(text: &str) -> Parsed<u64> {
    let squeezed = squeezed(text);
    let (number, unit) =
        squeezed.split_at(squeezed.find(|letter: char| letter.is_ascii_alphabetic()).unwrap_or(squeezed.len()));
    let power = match unit.trim_end_matches("bytes").trim_end_matches("byte").trim_end_matches('b') {
        "unlimited" | "max" if number.is_empty() => return Ok(u64::MAX),
        "" => Some(0),
        "k" | "ki" | "kilo" => Some(1),
        "m" | "mi" | "mega" => Some(2),
        "g" | "gi" | "giga" => Some(3),
        "t" | "ti" | "tera" => Some(4),
        _ => None,
    };
    let bytes = number.parse::<f64>().ok().zip(power).map(|(number, power)| number * 1024_f64.powi(power));
    let bytes = bytes.filter(|&bytes| !text.contains('-') && bytes < u64::MAX as f64);
    bytes.map(|bytes| bytes as u64).ok_or_else(|| {
        format!("{text:?} is not a size; give bytes, a number with K, M, G or T (512M, 1.5 GiB), or unlimited")
    })
}

pub fn items(text: &str) -> impl Iterator<Item = &str> {
    text.split(|letter: char| letter.is_whitespace() || ",;\"'".contains(letter)).filter(|item| !item.is_empty())
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ExtensionEdit {
    /// Every extension that texshim offers for the version.
    AddAll,
    Add(Extensions),
    RemoveAll,
    Remove(Extensions),
}

/// An extension in the registry, with or without its `GL_`.
pub fn extension(name: &str) -> Option<Extensions> {
    Some(Extensions::named(&[name, &format!("GL_{name}")])).filter(|&found| found != Extensions::NONE)
}

/// `all`, `none`, `+GL_name` and `-GL_name`, to be applied in order.
pub fn extensions(text: &str) -> Parsed<Vec<ExtensionEdit>> {
    let edit = |item: &str| {
        let name = item.trim_start_matches(['+', '-']);
        match (squeezed(name).as_str(), item.starts_with('-')) {
            ("all", false) => Ok(ExtensionEdit::AddAll),
            ("all" | "none", _) => Ok(ExtensionEdit::RemoveAll),
            (_, removes) => {
                extension(name).map(if removes { ExtensionEdit::Remove } else { ExtensionEdit::Add }).ok_or_else(|| {
                    let choices = "give all, none, or + or - and a name such as GL_ARB_texture_view";
                    format!("{} is not an extension in the OpenGL registry; {choices}", quoted(item))
                })
            }
        }
    };
    let joined = text.split_inclusive(['+', '-']).map(str::trim_start).collect::<String>();
    items(&joined).map(edit).collect()
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum LimitEdit {
    Minimum,
    Set(Limit, u32),
}

pub fn limit_value(limit: Limit, value: i64) -> Parsed<u32> {
    let (name, range) = (Enum(limit.pname()), limit.range());
    let within = u32::try_from(value).ok().filter(|value| range.contains(value));
    within.ok_or_else(|| format!("{name} is {value}, and must be from {} to {}", range.start(), range.end()))
}

pub fn limit_setting(name: &str, value: &str) -> Parsed<(Limit, u32)> {
    let limit = limit(name)?;
    let number = value.trim_matches(['"', '\'']).parse().map_err(|error: ParseIntError| {
        let is_large = matches!(error.kind(), IntErrorKind::PosOverflow);
        format!("{name} is {}, which is {}", quoted(value), if is_large { "too large" } else { "not a whole number" })
    })?;
    Ok((limit, limit_value(limit, number)?))
}

pub fn unknown_limit(name: &str) -> String {
    let names: Vec<_> = Limit::ALL.iter().map(|limit| Enum(limit.pname()).to_string()).collect();
    format!("{} is not a limit that can be set; choose from {}", quoted(name), names.join(", "))
}

/// A limit by its `glGet` name, with or without its `GL_`.
pub fn limit(name: &str) -> Parsed<Limit> {
    let wanted = squeezed(name);
    let is_named =
        |limit: &Limit| [format!("gl{wanted}"), wanted.clone()].contains(&squeezed(&Enum(limit.pname()).to_string()));
    Limit::ALL.iter().copied().find(is_named).ok_or_else(|| unknown_limit(name))
}

/// `minimum` and `NAME=VALUE`, to be applied in order.
pub fn limits(text: &str) -> Parsed<Vec<LimitEdit>> {
    let edit = |item: &str| match item.split_once('=') {
        Some((name, value)) => limit_setting(name, value).map(|(limit, value)| LimitEdit::Set(limit, value)),
        None if matches!(squeezed(item).as_str(), "minimum" | "min") => Ok(LimitEdit::Minimum),
        None => Err(format!("{item:?} is neither \"minimum\" nor NAME=VALUE, as in GL_MAX_TEXTURE_SIZE=2048")),
    };
    items(&text.split('=').map(str::trim).collect::<Vec<_>>().join("=")).map(edit).collect()
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn profiles_in_their_usual_spellings() {
        let cases = [
            (&["ES3.0", "gles 3.0", " OpenGL ES 3.0 ", "es3", "GLES-30"][..], "OpenGL ES 3.0"),
            (&["4.6", "gl46", "4.6 Core Profile", "core", "4.6.0"], "OpenGL 4.6 core"),
            (&["3.3 compat", "compatibility 3.3", "3.3 (Compatibility Profile)"], "OpenGL 3.3 compatibility"),
            (&["es 1.1", "GLES 1", "OpenGL ES-CM 1.1"], "OpenGL ES 1.1"),
            (&["2.1", "GL 2.1", "2.1compat"], "OpenGL 2.1"),
        ];
        for (spellings, name) in cases {
            spellings.iter().for_each(|text| assert_eq!(profile(text).unwrap().to_string(), name, "{text}"));
        }
    }

    #[test]
    fn a_wrong_profile_is_named_with_the_choices() {
        for text in ["4.7", "es 1.2", "2.1 core", "es 3.0 core", "vulkan", "gl", "é"] {
            let message = profile(text).unwrap_err();
            assert!(message.contains(text) && message.contains("3.2"), "{message}");
        }
    }

    #[test]
    fn sizes_in_their_usual_spellings() {
        for text in ["512M", "512 MiB", "512mb", " 0.5 G ", "524288K", "536870912", "536870912 bytes"] {
            assert_eq!(byte_count(text), Ok(512 << 20), "{text}");
        }
        for text in ["-1", "lots", "12 parsecs", "1e99", "99999999999T", "M", "nan", "1,5G"] {
            assert!(byte_count(text).is_err(), "{text}");
        }
    }

    #[test]
    fn a_sign_may_stand_apart_from_its_extension() {
        let view = Extensions::named(&["GL_ARB_texture_view"]);
        assert_eq!(
            extensions("- gl_arb_texture_view; +ARB_texture_view"),
            Ok(vec![ExtensionEdit::Remove(view), ExtensionEdit::Add(view)])
        );
        assert!(extensions("+GL_ARB_texture_veiw").unwrap_err().contains("GL_ARB_texture_veiw"));
    }

    #[test]
    fn limits_are_held_to_their_range() {
        assert_eq!(limits("GL_MAX_SAMPLES = 4"), Ok(vec![LimitEdit::Set(Limit::Samples, 4)]));
        assert_eq!(limits("max_texture_size=0").unwrap_err(), "GL_MAX_TEXTURE_SIZE is 0, and must be from 1 to 65536");
    }
}
