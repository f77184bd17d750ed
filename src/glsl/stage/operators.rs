//! The types and constant values that operators give (GLSL section 5.9).

use glsl_lang::ast::BinaryOpData::{self, *};
use glsl_lang::ast::UnaryOpData;

use super::value::Value;
use crate::glsl::types::{Basic, Scalar, Type};

pub fn unary(operator: &UnaryOpData, operand: Value) -> Value {
    let apply = |number: f64| match operator {
        UnaryOpData::Minus => -number,
        UnaryOpData::Not => (number == 0.0).into(),
        UnaryOpData::Complement => !(number as i64) as f64,
        _ => number,
    };
    Value::new(operand.ty, operand.constant.map(|numbers| numbers.iter().copied().map(apply).collect()))
}

pub fn binary(operator: &BinaryOpData, left: &Value, right: &Value) -> Value {
    let shapes = left.ty.numbers().zip(right.ty.numbers());
    let common = shapes.map_or(Scalar::Double, |(left, right)| left.0.max(right.0));
    let scalar = match (operator, shapes) {
        (LShift | RShift, Some((left, _))) => left.0,
        _ => common,
    };
    let converted =
        |value: &Value| Some(value.constant.as_ref()?.iter().map(|&number| scalar.convert(number)).collect());
    let operands: Option<(Vec<f64>, Vec<f64>)> = converted(left).zip(converted(right));
    if matches!(operator, Or | Xor | And | Equal | NonEqual | Lt | Gt | Lte | Gte) {
        let holds = operands.map(|(left, right)| match operator {
            Or => left != [0.0] || right != [0.0],
            And => left != [0.0] && right != [0.0],
            Equal => left == right,
            Lt => left < right,
            Gt => left > right,
            Lte => left <= right,
            Gte => left >= right,
            _ => left != right,
        });
        return Value::new(Type::vector(Scalar::Bool, 1), holds.map(|holds| vec![holds.into()]));
    }
    let Some(((_, left_columns, left_rows), (_, right_columns, right_rows))) = shapes else { return Value::default() };
    let shaped = |columns, rows| Type::Basic(Basic::Numbers { scalar, columns, rows });
    if *operator == Mult && left_columns.max(right_columns) > 1 && left_rows.min(right_rows) > 1 {
        // A vector on the left is a row.
        let height = if left_columns == 1 { 1 } else { left_rows };
        let ty = if height == 1 { shaped(1, right_columns) } else { shaped(right_columns, height) };
        return Value::new(ty, operands.map(|(left, right)| product(&left, height.into(), &right, right_rows.into())));
    }
    let ty = if left_rows == 1 { shaped(right_columns, right_rows) } else { shaped(left_columns, left_rows) };
    let numbers = operands.and_then(|(left, right)| {
        let pairs = left.iter().cycle().zip(right.iter().cycle()).take(ty.components());
        pairs.map(|(&left, &right)| arithmetic(operator, scalar, left, right)).collect()
    });
    Value::new(ty, numbers)
}

fn product(left: &[f64], left_rows: usize, right: &[f64], right_rows: usize) -> Vec<f64> {
    let cell = |column: &[f64], row| left.iter().skip(row).step_by(left_rows).zip(column).map(|(a, b)| a * b).sum();
    right.chunks(right_rows).flat_map(|column| (0..left_rows).map(move |row| cell(column, row))).collect()
}

fn arithmetic(operator: &BinaryOpData, scalar: Scalar, left: f64, right: f64) -> Option<f64> {
    if scalar >= Scalar::Float {
        return match operator {
            Add => Some(left + right),
            Sub => Some(left - right),
            Mult => Some(left * right),
            Div => Some(left / right),
            _ => None,
        };
    }
    let (left, right) = (left as i64, right as i64);
    let exact = match operator {
        Add => left.wrapping_add(right),
        Sub => left.wrapping_sub(right),
        Mult => left.wrapping_mul(right),
        Div => left.checked_div(right)?,
        Mod => left.checked_rem(right)?,
        LShift => left << (right & 31),
        RShift => left >> (right & 31),
        BitAnd => left & right,
        BitOr => left | right,
        _ => left ^ right,
    };
    (scalar.bytes() == 4).then_some((exact as u32).into())
}
