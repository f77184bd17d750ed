//! The parts of a Khronos XML registry that the generators use.

use std::collections::{BTreeMap, BTreeSet};

use roxmltree::{Document, Node};

pub struct Registry {
    pub enums: Vec<Enum>,
    /// Sorted by name.
    pub commands: Vec<Command>,
    pub extensions: BTreeMap<String, Extends>,
}

/// The APIs that an extension is written for.
#[derive(Clone, Copy, Default)]
pub struct Extends {
    pub desktop: bool,
    pub es1: bool,
    pub es2: bool,
}

pub struct Enum {
    pub name: String,
    /// As the XML spells it, which is also how Khronos's headers spell it.
    pub spelling: String,
    pub value: u32,
    pub is_bit: bool,
    pub origin: Origin,
}

pub struct Command {
    pub name: String,
    /// A C type.
    pub returns: String,
    pub params: Vec<Param>,
    pub alias_of: Option<String>,
    pub origin: Origin,
}

#[derive(Clone)]
pub struct Param {
    pub name: String,
    pub c_type: String,
    /// How many elements a pointer leads to: a number, a parameter's name or `COMPSIZE(..)`.
    pub len: Option<String>,
}

/// The versions (46 for 4.6) and extensions that bring a name.
#[derive(Clone, Default)]
pub struct Origin {
    pub desktop: Option<u8>,
    /// From 2.0 on.
    pub es: Option<u8>,
    pub es1: bool,
    pub removed_from_core: bool,
    pub extensions: BTreeSet<String>,
}

impl Registry {
    pub fn parse(xml: &[u8]) -> Self {
        let text = std::str::from_utf8(xml).expect("the registry is UTF-8");
        let document = Document::parse(text.trim_start_matches('\u{feff}')).expect("the registry is XML");
        let root = document.root_element();
        let origins = origins(root);
        let origin_of = |name: &str| origins.get(name).cloned().unwrap_or_default();

        let mut seen = BTreeSet::new();
        let mut enums: Vec<Enum> = children(root, "enums")
            .flat_map(|block| children(block, "enum").map(move |node| (block, node)))
            .filter_map(|(block, node)| {
                let (name, spelling) = (node.attribute("name")?, node.attribute("value")?);
                Some(Enum {
                    name: name.into(),
                    spelling: spelling.into(),
                    value: number(spelling)?,
                    is_bit: block.attribute("type") == Some("bitmask"),
                    origin: origin_of(name),
                })
            })
            .filter(|entry| seen.insert(entry.name.clone()))
            .collect();

        let mut commands: Vec<Command> = children(root, "commands")
            .flat_map(|block| children(block, "command"))
            .map(|node| {
                let (returns, name) = declaration(children(node, "proto").next().expect("a command has a prototype"));
                let params = children(node, "param").map(|param| {
                    let (c_type, name) = declaration(param);
                    Param { name, c_type, len: param.attribute("len").map(Into::into) }
                });
                let alias_of = children(node, "alias").find_map(|alias| alias.attribute("name")).map(Into::into);
                Command { origin: origin_of(&name), name, returns, params: params.collect(), alias_of }
            })
            .collect();
        commands.sort_by(|a, b| a.name.cmp(&b.name));
        let extensions = extensions(root);
        join_suffixed_enums(&mut enums);
        join_es_commands(&mut commands, &extensions);
        Self { enums, commands, extensions }
    }

    /// Adds commands that the XML lacks. One that is another's name with a vendor's suffix has that one's signature.
    pub fn with_commands<'a>(mut self, names: impl Iterator<Item = &'a str>) -> Self {
        for name in names {
            let stem = name.trim_end_matches(|letter: char| letter.is_ascii_uppercase());
            let model = self.commands.iter().find(|command| command.name == stem);
            let (returns, params) =
                model.map_or(("void".into(), Vec::new()), |model| (model.returns.clone(), model.params.clone()));
            self.commands.push(Command {
                name: name.into(),
                returns,
                params,
                alias_of: None,
                origin: Origin::default(),
            });
        }
        self.commands.sort_by(|a, b| a.name.cmp(&b.name));
        self
    }
}

fn extensions(root: Node) -> BTreeMap<String, Extends> {
    let listed = children(root, "extensions").flat_map(|block| children(block, "extension"));
    let described = listed.filter_map(|extension| {
        let apis: Vec<_> = extension.attribute("supported")?.split('|').collect();
        let [gl, core, es1, es2] = ["gl", "glcore", "gles1", "gles2"].map(|api| apis.contains(&api));
        Some((extension.attribute("name")?.into(), Extends { desktop: gl || core, es1, es2 }))
    });
    described.collect()
}

const SUFFIXES: [&str; 5] = ["ARB", "EXT", "KHR", "NV", "OES"];

/// An enum is also in the extensions that have its value under its name with a suffix.
fn join_suffixed_enums(enums: &mut [Enum]) {
    let mut suffixed = BTreeMap::<(String, u32), BTreeSet<String>>::new();
    for Enum { name, value, origin, .. } in &*enums {
        if let Some((stem, _)) = name.rsplit_once('_').filter(|(_, suffix)| SUFFIXES.contains(suffix)) {
            suffixed.entry((stem.into(), *value)).or_default().extend(origin.extensions.iter().cloned());
        }
    }
    for Enum { name, value, origin, .. } in enums {
        origin.extensions.extend(suffixed.remove(&(name.clone(), *value)).unwrap_or_default());
    }
}

/// The registry leaves out many aliases of ES: a core command with a suffix and the same signature is one.
fn join_es_commands(commands: &mut [Command], extensions: &BTreeMap<String, Extends>) {
    let types = |command: &Command| command.params.iter().map(|param| param.c_type.clone()).collect::<Vec<_>>();
    let is_core = |command: &&Command| command.origin.es1 || command.origin.es.is_some();
    let core: BTreeMap<_, _> = commands.iter().filter(is_core).map(|each| (each.name.clone(), types(each))).collect();
    for command in commands.iter_mut().filter(|command| command.alias_of.is_none()) {
        let is_for_es = command.origin.extensions.iter().any(|name| extensions[name].es1 || extensions[name].es2);
        let stem = SUFFIXES.iter().find_map(|suffix| command.name.strip_suffix(suffix));
        command.alias_of = stem.filter(|&stem| is_for_es && core.get(stem) == Some(&types(command))).map(Into::into);
    }
}

fn children<'a, 'input>(node: Node<'a, 'input>, tag: &'static str) -> impl Iterator<Item = Node<'a, 'input>> {
    node.children().filter(move |child| child.has_tag_name(tag))
}

fn number(text: &str) -> Option<u32> {
    match text.strip_prefix("0x") {
        Some(digits) => u32::from_str_radix(digits, 16).ok(),
        None => text.parse().ok(),
    }
}

/// Splits `const <ptype>GLint</ptype> *<name>x</name>` into its C type and its name.
fn declaration(node: Node) -> (String, String) {
    let (mut c_type, mut name) = (String::new(), String::new());
    for child in node.children() {
        let part = if child.has_tag_name("name") { &mut name } else { &mut c_type };
        part.push_str(child.text().unwrap_or_default());
    }
    (c_type.trim().into(), name)
}

fn names_in<'a>(node: Node<'a, '_>, block: &'static str) -> impl Iterator<Item = &'a str> {
    children(node, block).flat_map(|block| block.children()).filter_map(|item| item.attribute("name"))
}

fn origins<'a>(root: Node<'a, '_>) -> BTreeMap<&'a str, Origin> {
    let mut origins = BTreeMap::<&str, Origin>::new();
    for feature in children(root, "feature") {
        let version = feature.attribute("number").and_then(|number| number.replace('.', "").parse().ok());
        let api = feature.attribute("api");
        for name in names_in(feature, "require") {
            let origin = origins.entry(name).or_default();
            match api {
                Some("glsc2") => {}
                Some("gles1") => origin.es1 = true,
                Some("gles2") => origin.es = origin.es.or(version),
                _ => {
                    origin.desktop = origin.desktop.or(version);
                    // A later version brings some removed names back.
                    origin.removed_from_core = false;
                }
            }
        }
        for name in names_in(feature, "remove") {
            origins.entry(name).or_default().removed_from_core = true;
        }
    }
    for extension in children(root, "extensions").flat_map(|block| children(block, "extension")) {
        for name in names_in(extension, "require") {
            origins.entry(name).or_default().extensions.extend(extension.attribute("name").map(Into::into));
        }
    }
    origins
}
