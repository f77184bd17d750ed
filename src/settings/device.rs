//! Profile files: a device's version, limits and extensions, as text that people can edit.

use std::ffi::OsStr;
use std::fmt;
use std::fs::File;
use std::io::Read;
use std::path::Path;

use texshim_journal::text::decode;

use super::{Destination, parse};
use crate::gl::Enum;
use crate::profile::{Extensions, Limit, Limits, Profile};

const HEADING: &str = "texshim-profile";
const VERSION: u32 = 1;
const MOST_BYTES: usize = 256 << 10;

#[derive(Clone, Debug, PartialEq)]
pub struct Device {
    pub name: Option<String>,
    pub profile: Profile,
    /// Those of its extensions that texshim lacks. They stay in the file, for a later release that has them.
    pub foreign_extensions: Vec<String>,
}

impl From<Profile> for Device {
    fn from(profile: Profile) -> Self {
        Self { name: None, profile, foreign_extensions: Vec::new() }
    }
}

/// Without the quotes that are around it, if any.
fn unquoted(text: &str) -> &str {
    let pairs = [('"', '"'), ('\'', '\''), ('“', '”'), ('‘', '’')];
    pairs.iter().find_map(|&(open, close)| text.strip_prefix(open)?.strip_suffix(close)).unwrap_or(text)
}

/// What the lines so far have said.
#[derive(Default)]
struct Draft {
    has_heading: bool,
    name: Option<String>,
    base: Option<Profile>,
    limits: Vec<(Limit, u32)>,
    extensions: Vec<String>,
    inert: Extensions,
}

fn set_once<T>(slot: &mut Option<T>, key: &str, value: T) -> Result<(), String> {
    slot.replace(value).map_or(Ok(()), |_| Err(format!("{key} is given twice")))
}

impl Draft {
    fn read_line(&mut self, line: &str) -> Result<(), String> {
        let (key, value) = line.split_once(['=', ':']).map_or((line, ""), |(key, value)| (key.trim(), value.trim()));
        let words = &value.split('#').next().unwrap_or_default().replace(['"', '\'', '“', '”', '‘', '’'], " ");
        let words = words.trim();
        let squeezed = parse::squeezed(key);
        if !std::mem::replace(&mut self.has_heading, true) {
            return match words.parse() {
                Ok(1..=VERSION) if squeezed == parse::squeezed(HEADING) => Ok(()),
                Ok(newer) if squeezed == parse::squeezed(HEADING) => {
                    Err(format!("the file has version {newer}, and this texshim reads version {VERSION}"))
                }
                _ => Err(format!("a profile file starts with \"{HEADING} = {VERSION}\"")),
            };
        }
        match squeezed.as_str() {
            _ if key == line => Err(format!("{} is not of the form KEY = VALUE", parse::quoted(line))),
            "device" => set_once(&mut self.name, key, unquoted(value).into()),
            "version" => set_once(&mut self.base, key, parse::profile(words)?),
            "extension" | "extensions" => parse::items(words).try_for_each(|name| self.add_extension(name)),
            "inert" => parse::items(words).try_for_each(|name| self.add_inert(name)),
            _ if ["gl", "max", "texture"].iter().any(|start| squeezed.starts_with(start)) => self.add_limit(key, words),
            _ => Err(format!("{} is not device, version, extension, inert or a limit", parse::quoted(key))),
        }
    }

    fn add_limit(&mut self, name: &str, value: &str) -> Result<(), String> {
        let (limit, value) = parse::limit_setting(name, value)?;
        if self.limits.iter().any(|&(other, _)| other == limit) {
            return Err(format!("{name} is given twice"));
        }
        self.limits.push((limit, value));
        Ok(())
    }

    fn add_inert(&mut self, name: &str) -> Result<(), String> {
        let found = parse::extension(name).filter(|found| found.among(Extensions::WORKING) == Extensions::NONE);
        let found =
            found.ok_or_else(|| format!("{} is not an inert extension of the registry", parse::quoted(name)))?;
        self.inert = self.inert.with(found);
        Ok(())
    }

    fn add_extension(&mut self, name: &str) -> Result<(), String> {
        let is_name = name.contains('_') && name.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        self.extensions.push(name.into());
        is_name.then_some(()).ok_or_else(|| format!("{} is not the name of an extension", parse::quoted(name)))
    }
}

impl Device {
    /// `base` gives only the API and version.
    pub fn new(name: Option<String>, base: &Profile, limits: &[(Limit, u32)], mut extensions: Vec<String>) -> Self {
        let mut all_limits = Limits::USUAL;
        limits.iter().for_each(|&(limit, value)| all_limits.set(limit, value));
        let known =
            extensions.iter().filter_map(|name| parse::extension(name)).fold(Extensions::NONE, Extensions::with);
        let profile = Profile::new(base.api(), base.version(), known, all_limits);
        extensions.retain(|name| parse::extension(name).is_none_or(|one| one.among(profile.extensions()) != one));
        Self { name, profile, foreign_extensions: extensions }
    }

    pub fn title(&self) -> String {
        let name = self.name.as_ref().filter(|name| !name.is_empty());
        name.map_or_else(|| self.profile.to_string(), |name| name.replace(char::is_control, " "))
    }

    /// A profile's name, or else the path of a profile file.
    pub fn find(value: &OsStr) -> Result<Self, String> {
        let (text, path) = (value.to_string_lossy(), Path::new(value));
        parse::profile(&text).map(Self::from).or_else(|problem| match path.exists() || text.contains('/') {
            true => Self::load(path).map_err(|problem| format!("{}: {problem}", path.display())),
            false => Err(format!("{problem}; nor is there a file of that name")),
        })
    }

    fn load(path: &Path) -> Result<Self, String> {
        let mut bytes = Vec::new();
        let read = File::open(path).and_then(|file| file.take(MOST_BYTES as u64 + 1).read_to_end(&mut bytes));
        let device = read.map_err(|error| error.to_string()).and_then(|_| Self::parse(&bytes))?;
        // Keys and numbers are ASCII, so another encoding can only blemish the name.
        let is_garbled = device.name.as_ref().is_some_and(|name| name.contains(char::REPLACEMENT_CHARACTER));
        if is_garbled && decode(&bytes).1.is_some() {
            let advice = "is not UTF-8, so letters of the device's name are lost; save it as UTF-8";
            _ = Destination::Stderr.write_line(format_args!("texshim: {} {advice}", path.display()));
        }
        Ok(device)
    }

    pub fn parse(bytes: &[u8]) -> Result<Self, String> {
        let (text, _) = decode(bytes);
        let at_end = |problem: &str| format!("line {}: {problem}", text.lines().count().max(1));
        if bytes.len() > MOST_BYTES {
            return Err(at_end(&format!("the file is too large; a profile file has at most {} KiB", MOST_BYTES >> 10)));
        }
        if text.trim().is_empty() {
            return Err(at_end("the file is empty; `texshim info --save FILE` writes a profile"));
        }
        let mut draft = Draft::default();
        for (number, line) in (1..).zip(text.lines().map(str::trim)) {
            if !line.is_empty() && !line.starts_with('#') {
                draft.read_line(line).map_err(|problem| format!("line {number}: {problem}"))?;
            }
        }
        let base = draft.base.ok_or_else(|| at_end("the file ends without a line such as \"version = 3.3 core\""))?;
        let device = Self::new(draft.name.filter(|name| !name.is_empty()), &base, &draft.limits, draft.extensions);
        Ok(Self { profile: device.profile.with_inert(draft.inert), ..device })
    }
}

/// The text of its file.
impl fmt::Display for Device {
    fn fmt(&self, out: &mut fmt::Formatter) -> fmt::Result {
        let Self { name, profile, foreign_extensions } = self;
        writeln!(out, "{HEADING} = {VERSION}")?;
        name.iter().try_for_each(|name| writeln!(out, "device = {}", name.replace(char::is_control, " ")))?;
        writeln!(out, "version = {profile}\n")?;
        Limit::ALL
            .iter()
            .try_for_each(|&limit| writeln!(out, "{} = {}", Enum(limit.pname()), profile.limits[limit]))?;
        writeln!(out)?;
        let added = profile.added_extensions();
        profile.extensions().without(added).members().try_for_each(|name| writeln!(out, "extension = {name}"))?;
        added.members().try_for_each(|name| writeln!(out, "inert = {name}"))?;
        if !foreign_extensions.is_empty() {
            writeln!(out, "\n# texshim lacks these, and does not advertise them.")?;
        }
        foreign_extensions.iter().try_for_each(|name| writeln!(out, "extension = {name}"))
    }
}

#[cfg(test)]
mod tests {
    use super::*;
    use crate::profile::{Api, Version};

    const SAMPLE: &str = include_str!("../../ctests/cli/samples/version-1.profile");

    #[test]
    fn a_version_1_file_opens() {
        let Device { name, profile, foreign_extensions } = Device::parse(SAMPLE.as_bytes()).unwrap();
        assert_eq!((name.as_deref(), profile.api(), profile.version()), (Some("A small phone"), Api::Es, Version(30)));
        assert_eq!((profile.limits[Limit::TextureSize], profile.limits[Limit::ArrayLayers]), (4096, 256));
        let listed = ["GL_KHR_debug", "GL_KHR_texture_compression_astc_ldr", "GL_OES_EGL_sync"];
        assert_eq!((profile.extensions(), foreign_extensions), (Extensions::named(&listed), Vec::new()));
    }

    #[test]
    fn what_texshim_lacks_is_kept_and_advertised_only_as_inert() {
        let lacking = ["GL_IMG_texture_compression_pvrtc", "GL_OES_texture_buffer", "GL_ACME_teapot"];
        let text = format!("{SAMPLE}extension = {}\ninert = GL_NV_fence", lacking.join(" "));
        let device = Device::parse(text.as_bytes()).unwrap();
        assert_eq!(device.foreign_extensions, lacking);
        assert_eq!(device.profile.added_extensions(), Extensions::named(&["GL_NV_fence"]));
        assert_eq!(Device::parse(device.to_string().as_bytes()), Ok(device));
    }

    #[test]
    fn what_is_saved_opens_the_same() {
        let named = [Api::Core, Api::Compatibility, Api::Es]
            .into_iter()
            .flat_map(|api| api.versions().map(move |version| Device::from(Profile::usual(api, version))));
        for device in named.chain([Device::parse(SAMPLE.as_bytes()).unwrap()]) {
            assert_eq!(Device::parse(device.to_string().as_bytes()), Ok(device));
        }
    }

    #[test]
    fn other_editors_change_nothing() {
        let marked = format!("\u{feff}{}", SAMPLE.replace('\n', "\r\n"));
        let with_quotes = |line: &str| match line.split_once(" = ") {
            Some((key, value)) => format!("{key} = \"{value}\"\n"),
            None => format!("{line}\n"),
        };
        let variants = [
            marked.encode_utf16().flat_map(u16::to_le_bytes).collect(),
            marked.encode_utf16().flat_map(u16::to_be_bytes).collect(),
            marked.into_bytes(),
            SAMPLE.replace('\n', " \t\r").into_bytes(),
            SAMPLE.lines().map(with_quotes).collect::<String>().into_bytes(),
            SAMPLE.to_uppercase().into_bytes(),
            SAMPLE.to_lowercase().into_bytes(),
        ];
        let expected = Device::parse(SAMPLE.as_bytes()).unwrap().profile;
        variants.iter().for_each(|bytes| assert_eq!(Device::parse(bytes).unwrap().profile, expected));
    }

    #[test]
    fn a_wrong_file_is_refused_with_its_line_and_cause() {
        let cases = [
            ("MAX_TEXTURE_SIZE = big", "line 3: MAX_TEXTURE_SIZE is \"big\", which is not a whole number"),
            ("MAX_TEXTURE_SIZE = 99999999999", "line 3: GL_MAX_TEXTURE_SIZE is 99999999999, and must be from 1 to"),
            ("MAX_SAMPLES = 4\nmax_samples = 8", "line 4: max_samples is given twice"),
            ("colour = red", "line 3: \"colour\" is not device, version"),
            ("GL_KHR_debug", "line 3: \"GL_KHR_debug\" is not of the form"),
            (&"#".repeat(MOST_BYTES), "line 3: the file is too large"),
        ];
        for (lines, expected) in cases {
            let problem = Device::parse(format!("texshim-profile = 1\nversion = 3.3\n{lines}").as_bytes()).unwrap_err();
            assert!(problem.starts_with(expected), "{problem}");
        }
        assert!(Device::parse(b"\ntexshim-profile = 2").unwrap_err().starts_with("line 2: the file has version 2"));
        assert!(Device::parse(b"texshim-profile = 1").unwrap_err().contains("ends without"));
        assert!(Device::parse(b" \n").unwrap_err().contains("the file is empty"));
    }
}
