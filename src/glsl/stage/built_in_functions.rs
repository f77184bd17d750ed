//! The types and constant values that built-in functions give (GLSL chapter 8), as far as we need them.

use super::value::Value;
use crate::glsl::types::Scalar::{self, *};
use crate::glsl::types::{Basic, Type};

/// A function that works on each component alone, or on numbers of which some stand for every component.
fn of_components(name: &str, operands: &[f64]) -> Option<f64> {
    Some(match (name, operands) {
        ("radians", [x]) => x.to_radians(),
        ("degrees", [x]) => x.to_degrees(),
        ("sin", [x]) => libm::sin(*x),
        ("cos", [x]) => libm::cos(*x),
        ("tan", [x]) => libm::tan(*x),
        ("asin", [x]) => libm::asin(*x),
        ("acos", [x]) => libm::acos(*x),
        ("atan", [x]) => libm::atan(*x),
        ("atan", [y, x]) => libm::atan2(*y, *x),
        ("sinh", [x]) => libm::sinh(*x),
        ("cosh", [x]) => libm::cosh(*x),
        ("tanh", [x]) => libm::tanh(*x),
        ("floatBitsToInt" | "floatBitsToUint", &[x]) => (x as f32).to_bits().into(),
        ("intBitsToFloat" | "uintBitsToFloat", &[x]) => f32::from_bits(x as i64 as u32).into(),
        ("pow", [x, y]) => libm::pow(*x, *y),
        ("exp", [x]) => libm::exp(*x),
        ("log", [x]) => libm::log(*x),
        ("exp2", [x]) => libm::exp2(*x),
        ("log2", [x]) => libm::log2(*x),
        ("sqrt", [x]) => x.sqrt(),
        ("inversesqrt", [x]) => x.sqrt().recip(),
        ("abs", [x]) => x.abs(),
        ("sign", &[x]) => f64::from(x > 0.0) - f64::from(x < 0.0),
        ("floor", [x]) => x.floor(),
        ("ceil", [x]) => x.ceil(),
        ("trunc", [x]) => x.trunc(),
        ("round" | "roundEven", [x]) => x.round_ties_even(),
        ("fract", [x]) => x - x.floor(),
        ("mod", [x, y]) => x - y * (x / y).floor(),
        ("min", [x, y]) => x.min(*y),
        ("max", [x, y]) => x.max(*y),
        ("clamp", [x, low, high]) => x.max(*low).min(*high),
        ("mix", [x, y, share]) => x * (1.0 - share) + y * share,
        ("fma", [a, b, c]) => a * b + c,
        ("matrixCompMult", [x, y]) => x * y,
        ("step", [edge, x]) | ("lessThanEqual", [edge, x]) => (edge <= x).into(),
        ("smoothstep", [low, high, x]) => {
            let share = ((x - low) / (high - low)).clamp(0.0, 1.0);
            share * share * (3.0 - 2.0 * share)
        }
        ("lessThan", [x, y]) => (x < y).into(),
        ("greaterThan", [x, y]) => (x > y).into(),
        ("greaterThanEqual", [x, y]) => (x >= y).into(),
        ("equal", [x, y]) => (x == y).into(),
        ("notEqual", [x, y]) => (x != y).into(),
        ("not", &[x]) => (x == 0.0).into(),
        _ => return None,
    })
}

fn constant(name: &str, operands: &[&[f64]], components: usize) -> Option<Vec<f64>> {
    let dot = |a: &[f64], b: &[f64]| a.iter().zip(b).map(|(a, b)| a * b).sum::<f64>();
    Some(match (name, operands) {
        ("dot", [a, b]) => vec![dot(a, b)],
        ("length", [a]) => vec![dot(a, a).sqrt()],
        ("distance", [a, b]) => vec![a.iter().zip(*b).map(|(a, b)| (a - b) * (a - b)).sum::<f64>().sqrt()],
        ("normalize", [a]) => a.iter().map(|number| number / dot(a, a).sqrt()).collect(),
        ("cross", [[a, b, c], [x, y, z]]) => vec![b * z - c * y, c * x - a * z, a * y - b * x],
        ("any", [a]) => vec![a.contains(&1.0).into()],
        ("all", [a]) => vec![(!a.contains(&0.0)).into()],
        _ => {
            let column = |at: usize| operands.iter().map(|numbers| numbers[at % numbers.len()]).collect::<Vec<_>>();
            (0..components).map(|at| of_components(name, &column(at))).collect::<Option<_>>()?
        }
    })
}

/// It only has to be good enough to choose among overloads, so a rare function's is unknown.
fn result_type(name: &str, arguments: &[Value]) -> Option<Type> {
    let shapes: Vec<_> = arguments.iter().map(|argument| argument.ty.numbers()).collect::<Option<_>>()?;
    let &(first, columns, rows) = shapes.first()?;
    let scalar = shapes.iter().map(|shape| shape.0).max()?;
    let widest = |scalar: Scalar| {
        Some(Type::Basic(Basic::Numbers { scalar, columns, rows: shapes.iter().map(|shape| shape.2).max()? }))
    };
    match name {
        "abs" | "sign" | "min" | "max" | "clamp" | "mix" => widest(scalar),
        "lessThan" | "lessThanEqual" | "greaterThan" | "greaterThanEqual" | "equal" | "notEqual" | "not" => {
            widest(Bool)
        }
        "isnan" | "isinf" => widest(Bool),
        "any" | "all" => Some(Type::vector(Bool, 1)),
        "length" | "distance" | "dot" | "determinant" => Some(Type::vector(scalar.max(Float), 1)),
        "floatBitsToInt" | "bitCount" | "findLSB" | "findMSB" => widest(Int),
        "floatBitsToUint" => widest(Uint),
        "intBitsToFloat" | "uintBitsToFloat" => widest(Float),
        "transpose" if columns > 1 => Some(Type::Basic(Basic::Numbers { scalar: first, columns: rows, rows: columns })),
        "normalize" | "cross" | "reflect" | "refract" | "faceforward" | "inverse" | "dFdx" | "dFdy" | "fwidth" => {
            widest(scalar.max(Float))
        }
        _ => of_components(name, [1.0; 3].get(..arguments.len())?).and_then(|_| widest(scalar.max(Float))),
    }
}

pub fn call(name: &str, arguments: &[Value]) -> Value {
    let Some(ty) = result_type(name, arguments).filter(|_| arguments.len() <= 3) else { return Value::default() };
    let operands: Option<Vec<_>> = arguments.iter().map(|argument| argument.constant.as_deref()).collect();
    let numbers = operands.and_then(|operands| constant(name, &operands, ty.components()));
    Value::new(ty, numbers)
}
