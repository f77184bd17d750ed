//! Takes structs and arrays apart into the variables that GL lists, and lays them out (section 7.6.2.2).

use super::{Variable, count};
use crate::glsl::Result;
use crate::glsl::limits::Budget;
use crate::glsl::stage::Step;
use crate::glsl::types::{Basic, Field, Packing, Type};

/// A variable of a basic type, or an array of one.
pub struct Leaf {
    /// Without the `[0]` of an array.
    pub name: String,
    pub basic: Basic,
    /// 0 if the array is unsized.
    pub length: Option<usize>,
    pub offset: usize,
    pub rules: Rules,
}

impl Leaf {
    pub fn elements(&self) -> usize {
        self.length.unwrap_or(1)
    }

    pub fn variable(&self, stages: u8) -> Variable {
        let (is_array, length) = (self.length.is_some(), self.elements() as u32);
        let name = if is_array { format!("{}[0]", self.name) } else { self.name.clone() };
        Variable { name, basic: Some(self.basic), is_array, length, stages, location_step: 1, ..Variable::default() }
    }
}

#[derive(Clone, Copy, Default)]
pub struct Rules {
    pub packing: Packing,
    pub is_row_major: bool,
}

/// Sizes saturate here, far above any block that we accept, so that rounding them up cannot overflow.
const HUGE: usize = 1 << 48;

#[derive(Clone, Copy)]
pub struct Extent {
    pub alignment: usize,
    pub bytes: usize,
}

impl Extent {
    pub fn stride(self) -> usize {
        self.bytes.next_multiple_of(self.alignment)
    }

    fn times(self, count: usize) -> Self {
        Self { bytes: self.stride().saturating_mul(count).min(HUGE), ..self }
    }
}

impl Rules {
    pub fn of_field(self, field: &Field) -> Self {
        Self { is_row_major: field.layout.is_row_major.unwrap_or(self.is_row_major), ..self }
    }

    /// In std140, arrays and structs are aligned like a `vec4` at least.
    fn padded(self, extent: Extent) -> Extent {
        Extent { alignment: extent.alignment.max(if self.packing == Packing::Std430 { 1 } else { 16 }), ..extent }
    }

    /// Of an element of an array.
    pub fn element(self, ty: &Type) -> Extent {
        self.padded(self.extent(ty))
    }

    /// A matrix is an array of so many vectors.
    pub fn vectors(self, basic: Basic) -> Option<(Extent, usize)> {
        let (scalar, columns, rows) = basic.shape();
        let (count, length) = if self.is_row_major { (rows, columns) } else { (columns, rows) };
        (columns > 1).then(|| (self.element(&Type::vector(scalar, length as u8)), count))
    }

    pub fn extent(self, ty: &Type) -> Extent {
        match ty {
            Type::Unknown => Extent { alignment: 4, bytes: 4 },
            // A bindless handle.
            Type::Basic(Basic::Opaque(_)) => Extent { alignment: 8, bytes: 8 },
            Type::Basic(basic) => {
                let (scalar, _, rows) = basic.shape();
                let vector =
                    Extent { alignment: scalar.bytes() * rows.next_power_of_two(), bytes: scalar.bytes() * rows };
                self.vectors(*basic).map_or(vector, |(vector, count)| vector.times(count))
            }
            Type::Array(element, length) => self.element(element).times(length.unwrap_or(1)),
            Type::Struct(inner) => self.padded(self.offsets(&inner.fields).1).times(1),
        }
    }

    /// Where each field starts, and the extent of them all without padding at the end.
    pub fn offsets(self, fields: &[Field]) -> (Vec<usize>, Extent) {
        let mut whole = Extent { alignment: 1, bytes: 0 };
        let place = |field: &Field| {
            let Extent { alignment, bytes } = self.of_field(field).extent(&field.ty);
            let start = field.layout.offset.map_or(whole.bytes, |offset| offset as usize);
            let offset = start.next_multiple_of(alignment.max(field.layout.align.unwrap_or(1) as usize));
            whole = Extent { alignment: whole.alignment.max(alignment), bytes: (offset + bytes).min(HUGE) };
            offset
        };
        (fields.iter().map(place).collect(), whole)
    }
}

/// Where a part of a global lies.
#[derive(Clone, Default)]
pub struct Part {
    pub name: String,
    pub path: Vec<Step>,
    pub offset: usize,
    pub rules: Rules,
}

impl Part {
    pub fn named(name: &str) -> Self {
        Self { name: name.into(), ..Self::default() }
    }

    pub fn field(&self, position: usize, field: &Field, offset: usize) -> Self {
        let name = if self.name.is_empty() { field.name.to_string() } else { format!("{}.{}", self.name, field.name) };
        let path = [&self.path[..], &[Step::Field(position)]].concat();
        Self { name, path, offset: self.offset.saturating_add(offset), rules: self.rules.of_field(field) }
    }

    pub fn element(&self, index: usize, stride: usize) -> Self {
        let (name, path) = (format!("{}[{index}]", self.name), [&self.path[..], &[Step::Element(index)]].concat());
        Self { name, path, offset: self.offset.saturating_add(index.saturating_mul(stride)), rules: self.rules }
    }

    pub fn leaves(self, ty: &Type, budget: &mut Budget) -> Result<Vec<Leaf>> {
        let mut leaves = Vec::new();
        self.collect(ty, budget, &mut leaves).map(|()| leaves)
    }

    fn collect(self, ty: &Type, budget: &mut Budget, leaves: &mut Vec<Leaf>) -> Result {
        count(budget, &self.name)?;
        let (basic, length) = match ty {
            Type::Unknown => return Ok(()),
            Type::Basic(basic) => (*basic, None),
            Type::Array(element, length) => match **element {
                Type::Basic(basic) => (basic, Some(length.unwrap_or(0))),
                _ => {
                    let stride = self.rules.element(element).stride();
                    let mut indices = 0..length.unwrap_or(1);
                    return indices.try_for_each(|index| self.element(index, stride).collect(element, budget, leaves));
                }
            },
            Type::Struct(inner) => {
                let mut fields = inner.fields.iter().zip(self.rules.offsets(&inner.fields).0).enumerate();
                return fields.try_for_each(|(at, (field, offset))| {
                    self.field(at, field, offset).collect(&field.ty, budget, leaves)
                });
            }
        };
        leaves.push(Leaf { name: self.name, basic, length, offset: self.offset, rules: self.rules });
        Ok(())
    }
}

/// The elements of an array of blocks, through all its dimensions; or the one block.
pub fn instances(part: Part, ty: &Type, budget: &mut Budget) -> Result<Vec<Part>> {
    count(budget, &part.name)?;
    let Type::Array(element, length) = ty else { return Ok(vec![part]) };
    let mut all = Vec::new();
    for index in 0..length.unwrap_or(1) {
        all.append(&mut instances(part.element(index, 0), element, budget)?);
    }
    Ok(all)
}
