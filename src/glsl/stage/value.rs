//! What is known about an expression: its type, its value if that is constant, and the variable that it names.

use std::rc::Rc;

use super::flow::Node;
use crate::glsl::types::{Basic, Scalar, Type};

/// Every component, in the order of fields, elements and columns.
pub type Constant = Rc<[f64]>;

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Step {
    Field(usize),
    Element(usize),
    /// By an index that is not constant.
    AnyElement,
}

/// A part of a global.
#[derive(Clone, PartialEq, Eq, PartialOrd, Ord)]
pub struct Place {
    pub global: usize,
    pub path: Vec<Step>,
}

#[derive(Clone, Default)]
pub enum Origin {
    #[default]
    Computed,
    /// A variable that only the shader sees.
    Private(Node),
    Global(Place),
}

#[derive(Clone, Default)]
pub struct Value {
    pub ty: Type,
    /// It has as many numbers as the type has components.
    pub constant: Option<Constant>,
    pub origin: Origin,
}

impl Value {
    pub fn of(ty: Type) -> Self {
        Self { ty, ..Self::default() }
    }

    pub fn at(ty: Type, origin: Origin) -> Self {
        Self { ty, constant: None, origin }
    }

    /// Constant if there are as many numbers as the type needs. They are converted to it.
    pub fn new(ty: Type, numbers: Option<Vec<f64>>) -> Self {
        let scalar = ty.innermost().numbers().map_or(Scalar::Double, |(scalar, ..)| scalar);
        let numbers = numbers.filter(|numbers| numbers.len() == ty.components() && !numbers.is_empty());
        let constant = numbers.map(|numbers| numbers.into_iter().map(|number| scalar.convert(number)).collect());
        Self { ty, constant, origin: Origin::Computed }
    }

    pub fn scalar(scalar: Scalar, number: impl Into<f64>) -> Self {
        Self { ty: Type::vector(scalar, 1), constant: Some(Rc::new([number.into()])), origin: Origin::Computed }
    }

    pub fn number(&self) -> Option<f64> {
        self.constant.as_deref().filter(|numbers| numbers.len() == 1).map(|numbers| numbers[0])
    }

    pub fn truth(&self) -> Option<bool> {
        self.number().map(|number| number != 0.0)
    }

    pub fn size(&self) -> usize {
        self.constant.as_ref().map_or(0, |numbers| numbers.len())
    }

    pub fn converted(&self, ty: Type) -> Self {
        Self::new(ty, self.constant.as_deref().map(<[f64]>::to_vec))
    }

    /// The part of this type that starts so many components in. A global's path ends at its vectors and matrices.
    fn part(mut self, ty: Type, start: Option<usize>, step: Option<Step>) -> Self {
        let numbers = || self.constant.as_ref()?.get(start?..)?.get(..ty.components()).map(Constant::from);
        let constant = numbers();
        if let Origin::Global(place) = &mut self.origin {
            place.path.extend(step);
        }
        Self { ty, constant, origin: self.origin }
    }

    pub fn element(self, index: &Self) -> Self {
        let index = index.number().map(|number| number as usize);
        let (ty, step) = match (&self.ty, self.ty.numbers()) {
            (Type::Array(element, _), _) => ((**element).clone(), Some(index.map_or(Step::AnyElement, Step::Element))),
            (_, Some((scalar, 1, _))) => (Type::vector(scalar, 1), None),
            (_, Some((scalar, _, rows))) => (Type::vector(scalar, rows), None),
            _ => return Self::at(Type::Unknown, self.origin),
        };
        let start = index.and_then(|index| index.checked_mul(ty.components()));
        self.part(ty, start, step)
    }

    /// A field or a swizzle.
    pub fn member(self, name: &str) -> Self {
        let fields = self.ty.fields();
        if let Some(position) = fields.iter().position(|field| field.name == name) {
            let start = || fields[..position].iter().map(|field| field.ty.components()).sum();
            let (ty, start) = (fields[position].ty.clone(), self.constant.is_some().then(start));
            return self.part(ty, start, Some(Step::Field(position)));
        }
        let Some((scalar, 1, _)) = self.ty.numbers().filter(|_| name.len() <= 4) else {
            return Self::at(Type::Unknown, self.origin);
        };
        let pick = |letter: char| self.constant.as_ref()?.get("xyzwrgbastpq".find(letter)? % 4).copied();
        let picked = Self::new(Type::vector(scalar, name.len() as u8), name.chars().map(pick).collect());
        Self { origin: self.origin, ..picked }
    }

    /// What a constructor or an initializer list makes (GLSL section 5.4).
    pub fn construct(ty: Type, arguments: &[Self]) -> Self {
        let ty = match (ty, arguments) {
            (Type::Array(element, length), [first, ..]) => {
                let is_unsized = matches!((&*element, &first.ty), (Type::Array(_, None), Type::Array(..)));
                Type::Array(
                    if is_unsized { element.sized_like(&first.ty).into() } else { element },
                    length.or(Some(arguments.len())),
                )
            }
            (ty, _) => ty,
        };
        let parts: Option<Vec<_>> = arguments.iter().map(|argument| argument.constant.as_deref()).collect();
        let numbers = parts.map(|parts| parts.concat()).map(|mut numbers| {
            let Type::Basic(basic @ Basic::Numbers { .. }) = ty else { return numbers };
            let (_, columns, rows) = basic.shape();
            let cells = (0..columns).flat_map(|column| (0..rows).map(move |row| (column, row)));
            match (&numbers[..], arguments.first().and_then(|first| first.ty.numbers())) {
                (&[only], _) => {
                    cells.map(|(column, row)| if columns == 1 || column == row { only } else { 0.0 }).collect()
                }
                (_, Some((_, from_columns @ 2.., from_rows))) if columns > 1 => {
                    let cell = |(column, row)| match column < from_columns.into() && row < from_rows.into() {
                        true => numbers[column * usize::from(from_rows) + row],
                        false => f64::from(column == row),
                    };
                    cells.map(cell).collect()
                }
                _ => {
                    numbers.truncate(columns * rows);
                    numbers
                }
            }
        });
        Self::new(ty, numbers)
    }
}

impl Type {
    /// With the lengths that it lacks taken from another type.
    pub fn sized_like(&self, other: &Self) -> Self {
        match (self, other) {
            (Self::Array(element, length), Self::Array(other, other_length)) => {
                Self::Array(element.sized_like(other).into(), length.or(*other_length))
            }
            _ => self.clone(),
        }
    }
}
