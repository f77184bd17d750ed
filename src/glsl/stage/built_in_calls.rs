//! Follows calls of built-in functions, and notes those that touch a texture or an image (GLSL sections 8.9 and 8.12).

use super::flow::Node;
use super::value::{Origin, Value};
use super::{LookUp, Reader, Symbol, built_in_functions, built_in_variables};
use crate::gl::GL_FRAGMENT_SHADER;
use crate::glsl::Levels;
use crate::glsl::opaque::{Opaque, OpaqueKind};
use crate::glsl::types::{Basic, Type};

impl Reader<'_> {
    pub(super) fn call_built_in(&mut self, name: &str, arguments: Vec<(Value, Node)>) -> Value {
        for variable in built_in_variables::TRANSFORMED.into_iter().filter(|_| name == "ftransform") {
            if let Some(Symbol::Value(variable)) = self.find(variable).cloned() {
                self.load(variable);
            }
        }
        let stores = name == "imageStore" || name.starts_with("imageAtomic");
        let has_outputs =
            matches!(name, "modf" | "frexp" | "uaddCarry" | "usubBorrow" | "umulExtended" | "imulExtended");
        let sink = if stores || has_outputs || name.starts_with("atomic") { Node::RESULTS } else { self.sink };
        let mut result = None;
        if let [(Value { ty: Type::Basic(Basic::Opaque(opaque)), origin: Origin::Global(place), .. }, _), rest @ ..] =
            &arguments[..]
            && opaque.kind != OpaqueKind::Counter
        {
            let is_query = ["Size", "Query", "Samples"].iter().any(|part| name.contains(part));
            let reads = !is_query && name != "imageStore";
            let levels =
                if reads { self.levels(name, opaque, rest.get(1).map(|(level, _)| level)) } else { Levels::Base };
            let look_up =
                LookUp { place: place.clone(), is_certain: self.is_certain(), reads, writes: stores, levels, sink };
            self.stage.look_ups.push(look_up);
            result = Some(Value::of(if reads && !stores { opaque.texel(name) } else { Type::Unknown }));
        }
        let load = |(argument, node)| {
            self.flow.connect(node, sink);
            self.feeding(sink, |reader| reader.load(argument))
        };
        let arguments: Vec<_> = arguments.into_iter().map(load).collect();
        result.unwrap_or_else(|| built_in_functions::call(name, &arguments))
    }

    /// `third` is the argument after the coordinates.
    fn levels(&self, name: &str, opaque: &Opaque, third: Option<&Value>) -> Levels {
        let third = third.and_then(|value| value.constant.as_deref());
        match name {
            _ if opaque.kind == OpaqueKind::Image || !opaque.has_levels || name.contains("Gather") => Levels::Base,
            _ if name.contains("Lod") || name.contains("Fetch") => {
                if third == Some(&[0.0]) {
                    Levels::Base
                } else {
                    Levels::Chosen
                }
            }
            _ if name.contains("Grad") => {
                if third.is_some() {
                    Levels::Chosen
                } else {
                    Levels::Any
                }
            }
            _ if self.stage.kind == GL_FRAGMENT_SHADER => Levels::Any,
            _ => Levels::Base,
        }
    }
}
