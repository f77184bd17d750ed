//! Storage and layout qualifiers (GLSL sections 4.3 and 4.4).

use glsl_lang::ast::{self, LayoutQualifierSpecData, SmolStr, StorageQualifierData, TypeQualifierSpecData};

use super::Reader;
use crate::gl::*;
use crate::glsl::types::{Layout, Packing};
use crate::glsl::{Result, opaque, unreadable};

#[derive(Clone, Copy, Default, PartialEq, Eq, PartialOrd, Ord)]
pub enum Storage {
    #[default]
    Private,
    Const,
    In,
    /// Also `inout`.
    Out,
    Uniform,
    Buffer,
}

#[derive(Default)]
pub struct Qualifiers {
    pub storage: Storage,
    pub is_subroutine: bool,
    pub layout: Layout,
    /// The layout qualifiers that describe a whole stage. One without a value has 1.
    pub settings: Vec<(SmolStr, u32)>,
}

impl<'a> Reader<'a> {
    pub(super) fn qualifiers(&mut self, qualifier: Option<&'a ast::TypeQualifier>) -> Result<Qualifiers> {
        let mut all = Qualifiers::default();
        for qualifier in qualifier.iter().flat_map(|qualifier| &qualifier.qualifiers) {
            self.steps.spend(1)?;
            match &qualifier.content {
                TypeQualifierSpecData::Storage(storage) => match storage.content {
                    StorageQualifierData::Const => all.storage = Storage::Const,
                    StorageQualifierData::Varying if self.stage.kind == GL_FRAGMENT_SHADER => all.storage = Storage::In,
                    StorageQualifierData::Varying if all.storage == Storage::In => {}
                    StorageQualifierData::In | StorageQualifierData::Attribute => all.storage = Storage::In,
                    StorageQualifierData::Out | StorageQualifierData::InOut | StorageQualifierData::Varying => {
                        all.storage = Storage::Out;
                    }
                    StorageQualifierData::Uniform => all.storage = Storage::Uniform,
                    StorageQualifierData::Buffer => all.storage = Storage::Buffer,
                    StorageQualifierData::Patch => all.layout.is_patch = true,
                    StorageQualifierData::Subroutine(_) => all.is_subroutine = true,
                    _ => {}
                },
                TypeQualifierSpecData::Layout(layout) => {
                    layout.ids.iter().try_for_each(|id| self.layout_qualifier(id, &mut all))?;
                }
                _ => {}
            }
        }
        Ok(all)
    }

    fn layout_qualifier(&mut self, id: &'a ast::LayoutQualifierSpec, all: &mut Qualifiers) -> Result {
        self.steps.spend(1)?;
        let LayoutQualifierSpecData::Identifier(name, value) = &id.content else { return Ok(()) };
        let (name, layout) = (name.as_str().to_ascii_lowercase(), &mut all.layout);
        let value = value.as_deref().map(|value| self.count(value, "a layout qualifier")).transpose()?;
        match name.as_str() {
            "location" => layout.location = value,
            "component" => layout.component = value,
            "index" => layout.index = value,
            "binding" => layout.binding = value,
            "offset" => layout.offset = value,
            "align" => layout.align = value,
            "xfb_buffer" => layout.xfb_buffer = value,
            "xfb_offset" => layout.xfb_offset = value,
            "xfb_stride" => layout.xfb_stride = value,
            "std140" | "shared" => layout.packing = Some(Packing::Std140),
            "std430" => layout.packing = Some(Packing::Std430),
            "packed" => layout.packing = Some(Packing::Packed),
            "row_major" | "column_major" => layout.is_row_major = Some(name == "row_major"),
            "bindless_sampler" | "bindless_image" => layout.is_bindless = true,
            other => match opaque::image_format(other) {
                Some(format) => layout.format = format,
                None => all.settings.push((other.into(), value.unwrap_or(1))),
            },
        }
        Ok(())
    }

    /// The value of an expression that has to be a constant, and not negative.
    pub(super) fn count(&mut self, expression: &'a ast::Expr, what: &str) -> Result<u32> {
        let number = self.value(expression)?.number().filter(|number| (0.0..=i32::MAX.into()).contains(number));
        number.map(|number| number as u32).ok_or_else(|| unreadable(format_args!("texshim cannot work out {what}")))
    }
}

impl Layout {
    /// With what it leaves open taken from a default declaration or from its block.
    pub(super) fn within(self, outer: &Self) -> Self {
        Self {
            packing: self.packing.or(outer.packing),
            is_row_major: self.is_row_major.or(outer.is_row_major),
            align: self.align.or(outer.align),
            xfb_buffer: self.xfb_buffer.or(outer.xfb_buffer),
            is_patch: self.is_patch || outer.is_patch,
            is_bindless: self.is_bindless || outer.is_bindless,
            ..self
        }
    }
}
