//! Sets and reads the values of uniforms (sections 7.6.1 and 7.14).

use super::executable::Slot;
use crate::client::{In, Out};
use crate::context::Gl;
use crate::gl::*;
use crate::glsl::{Basic, OpaqueKind, Scalar};
use crate::profile::{Limit, Version};
use crate::rules::values::Queried;
use crate::rules::{Error, Result, ensure, image_unit, index_below, non_negative};

/// A type that `glUniform*` takes.
pub trait Number: Copy + Into<f64> {
    const SCALAR: Scalar;
}

impl Number for i32 {
    const SCALAR: Scalar = Scalar::Int;
}

impl Number for u32 {
    const SCALAR: Scalar = Scalar::Uint;
}

impl Number for f32 {
    const SCALAR: Scalar = Scalar::Float;
}

impl Number for f64 {
    const SCALAR: Scalar = Scalar::Double;
}

/// What a call gives: so many values of a type.
#[derive(Clone, Copy)]
struct Given {
    basic: Basic,
    count: u32,
    is_transposed: bool,
}

fn takes(uniform: Basic, given: Basic) -> bool {
    match (uniform, given.shape()) {
        (Basic::Opaque(_), shape) => shape == (Scalar::Int, 1, 1),
        (Basic::Numbers { scalar: Scalar::Bool, rows, .. }, (scalar, 1, length)) => {
            scalar != Scalar::Double && length == rows.into()
        }
        _ => uniform == given,
    }
}

impl Gl<'_> {
    /// Without a program, the one in use.
    pub fn set_uniform<T: Number, const N: usize>(
        &mut self,
        program: Option<u32>,
        location: i32,
        values: [T; N],
    ) -> Result {
        let given = Given { basic: Basic::vector(T::SCALAR, N as u8), count: 1, is_transposed: false };
        self.store_uniform(program, location, given, |_| Ok(values.into_iter().map(T::into)))
    }

    pub fn set_vectors<T: Number>(
        &mut self,
        program: Option<u32>,
        location: i32,
        rows: u8,
        count: i32,
        values: In<T>,
    ) -> Result {
        self.set_matrices(program, location, [1, rows], count, 0, values)
    }

    pub fn set_matrices<T: Number>(
        &mut self,
        program: Option<u32>,
        location: i32,
        [columns, rows]: [u8; 2],
        count: i32,
        transpose: u8,
        values: In<T>,
    ) -> Result {
        let basic = Basic::Numbers { scalar: T::SCALAR, columns, rows };
        let given = Given { basic, count: non_negative("count", count)?, is_transposed: transpose != 0 };
        self.store_uniform(program, location, given, |count| Ok(values.iter(count)?.map(T::into)))
    }

    /// The uniform that a call sets, unless the call is to be ignored.
    fn find_uniform(&mut self, program: u32, location: i32, given: Given) -> Result<Option<Slot>> {
        let (profile, executable) = (&self.context.profile, self.shared.programs.linked(program)?);
        let Some(slot) = executable.slot(location) else {
            let is_ignored = location == -1 || executable.is_explicit(location) || executable.guesses.is_some();
            return ensure(is_ignored, || Error::NoSuchLocation { program, location }).map(|()| None);
        };
        let is_fixed =
            profile.is_es() && matches!(slot.basic, Basic::Opaque(opaque) if opaque.kind == OpaqueKind::Image);
        let fault = if given.count > 1 && !slot.is_array {
            Error::UniformNotArray { location, count: given.count }
        } else if given.is_transposed && profile.is_es() && profile.version() < Version(30) {
            Error::OutOfRange { what: "transpose", value: 1, most: 0 }
        } else if !takes(slot.basic, given.basic) || is_fixed {
            Error::UniformType { location, actual: Enum(slot.basic.gl_type()) }
        } else {
            return Ok(Some(slot));
        };
        // A driver that removes dead code would have given this uniform no location, and so no error.
        if slot.matters { Err(fault.into()) } else { Ok(None) }
    }

    fn store_uniform<I: Iterator<Item = f64> + Clone>(
        &mut self,
        program: Option<u32>,
        location: i32,
        given: Given,
        numbers: impl FnOnce(usize) -> Result<I>,
    ) -> Result {
        let found = program
            .map_or_else(|| self.program_for_uniforms(), Ok)
            .and_then(|program| Ok(self.find_uniform(program, location, given)?.map(|slot| (program, slot))));
        let Some((program, slot)) = found? else { return Ok(()) };
        let (scalar, columns, rows) = slot.basic.shape();
        let numbers = numbers(given.count.min(slot.elements) as usize * columns * rows)?;
        if let (Basic::Opaque(opaque), true) = (slot.basic, slot.matters) {
            let units = if opaque.kind == OpaqueKind::Image {
                image_unit::UNITS
            } else {
                self.context.profile.limits[Limit::TextureUnits]
            };
            numbers.clone().try_for_each(|unit| index_below("the unit", unit as i64, units).map(drop))?;
        }
        let values = &mut self.shared.programs.linked(program)?.values[slot.start..];
        for (at, number) in numbers.enumerate() {
            let cell = at % (columns * rows);
            let at = if given.is_transposed { at - cell + cell % columns * rows + cell / columns } else { at };
            values[at] = if scalar == Scalar::Bool { scalar.convert(number) } else { number };
        }
        Ok(())
    }

    /// `capacity` is in bytes.
    pub fn get_uniform<T: Queried>(
        &mut self,
        program: u32,
        location: i32,
        capacity: Option<i32>,
        out: Out<T>,
    ) -> Result {
        let (executable, room) =
            (self.shared.programs.linked(program)?, capacity.map(|bytes| bytes.max(0) as usize / size_of::<T>()));
        let (scalar, values) = match (&executable.guesses, executable.slot(location)) {
            (Some(guesses), _) => {
                let count = room.or_else(|| guesses.components(location)).unwrap_or(1);
                return Ok(out.set_all(std::iter::repeat_n(T::from_int(0), count))?);
            }
            (_, Some(slot)) => (slot.basic.shape().0, &executable.values[slot.start..][..slot.basic.components()]),
            _ => return ensure(executable.is_explicit(location), || Error::NoSuchLocation { program, location }),
        };
        let fits = room.is_none_or(|room| values.len() <= room);
        ensure(fits, || Error::BadProgramUse { why: "bufSize is too small for the uniform" })?;
        let convert =
            |&value: &f64| if scalar >= Scalar::Float { T::from_float(value) } else { T::from_int(value as i64) };
        Ok(out.set_all(values.iter().map(convert))?)
    }
}
