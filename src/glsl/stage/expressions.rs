//! Follows expressions (GLSL chapter 5).

use glsl_lang::ast::{BinaryOpData, Expr, ExprData, UnaryOpData};

use super::flow::Node;
use super::value::Value;
use super::{Reader, Symbol, operators};
use crate::glsl::Result;
use crate::glsl::types::{Scalar, Type};

impl<'a> Reader<'a> {
    pub(super) fn value(&mut self, expression: &'a Expr) -> Result<Value> {
        self.reference(expression).map(|value| self.load(value))
    }

    /// Like `value`, but a variable or a part of one is only named, and not read yet.
    pub(super) fn reference(&mut self, expression: &'a Expr) -> Result<Value> {
        self.deeper(|reader| {
            let value = reader.expression(expression)?;
            let is_shared = matches!(expression.content, ExprData::Variable(_));
            reader.steps.spend(if is_shared { 0 } else { value.size() / 4 }).map(|()| value)
        })
    }

    fn expression(&mut self, expression: &'a Expr) -> Result<Value> {
        match &expression.content {
            ExprData::Variable(name) => Ok(match self.find(name.as_str()) {
                Some(Symbol::Value(value)) => value.clone(),
                _ => Value::default(),
            }),
            ExprData::BoolConst(value) => Ok(Value::scalar(Scalar::Bool, *value)),
            ExprData::IntConst(value) => Ok(Value::scalar(Scalar::Int, *value)),
            ExprData::UIntConst(value) => Ok(Value::scalar(Scalar::Uint, *value)),
            ExprData::FloatConst(value) => Ok(Value::scalar(Scalar::Float, *value)),
            ExprData::DoubleConst(value) => Ok(Value::scalar(Scalar::Double, *value)),
            ExprData::PostInc(target) | ExprData::PostDec(target) => self.assignment(target, None),
            ExprData::Unary(operator, operand) => match operator.content {
                UnaryOpData::Inc | UnaryOpData::Dec => self.assignment(operand, None),
                _ => self.value(operand).map(|operand| operators::unary(operator, operand)),
            },
            ExprData::Binary(operator, left, right) => self.binary(operator, left, right),
            ExprData::Ternary(condition, yes, no) => self.choice(condition, yes, no),
            ExprData::Assignment(target, _, source) => self.assignment(target, Some(source)),
            ExprData::Bracket(array, index) => self.element(array, index),
            ExprData::Dot(whole, name) => self.member(whole, name.as_str()),
            ExprData::FunCall(callee, arguments) => self.call(callee, arguments),
            ExprData::Comma(first, second) => self.sequence(first, second),
        }
    }

    fn element(&mut self, array: &'a Expr, index: &'a Expr) -> Result<Value> {
        let array = self.reference(array)?;
        Ok(array.element(&self.value(index)?))
    }

    fn member(&mut self, whole: &'a Expr, name: &str) -> Result<Value> {
        let whole = self.reference(whole)?;
        self.steps.spend(whole.ty.fields().len() / 16)?;
        Ok(whole.member(name))
    }

    fn sequence(&mut self, first: &'a Expr, second: &'a Expr) -> Result<Value> {
        self.feeding(Node::NOWHERE, |reader| reader.value(first))?;
        self.value(second)
    }

    fn assignment(&mut self, target: &'a Expr, source: Option<&'a Expr>) -> Result<Value> {
        let target = self.feeding(Node::RESULTS, |reader| reader.reference(target))?;
        let sink = self.store(&target);
        if let Some(source) = source {
            self.feeding(sink, |reader| reader.value(source))?;
        }
        Ok(Value::of(self.load(target).ty))
    }

    fn binary(&mut self, operator: &BinaryOpData, left: &'a Expr, right: &'a Expr) -> Result<Value> {
        // The value that settles the result, for the operators that may skip their right side.
        let settling = match operator {
            BinaryOpData::And => Some(false),
            BinaryOpData::Or => Some(true),
            _ => None,
        };
        let left = self.value(left)?;
        if settling.is_some() && left.truth() == settling {
            return Ok(left);
        }
        let right = self.perhaps(settling.is_some() && left.truth().is_none(), |reader| reader.value(right))?;
        if settling.is_some() && right.truth() == settling {
            return Ok(right);
        }
        self.steps.spend((left.size() + right.size()) / 4)?;
        Ok(operators::binary(operator, &left, &right))
    }

    fn choice(&mut self, condition: &'a Expr, yes: &'a Expr, no: &'a Expr) -> Result<Value> {
        if let Some(holds) = self.value(condition)?.truth() {
            return self.value(if holds { yes } else { no });
        }
        let (yes, no) = self.perhaps(true, |reader| Ok((reader.value(yes)?.ty, reader.value(no)?.ty)))?;
        Ok(Value::of(match (yes.numbers(), no.numbers()) {
            (Some((one, ..)), Some((other, ..))) => yes.with_scalar(one.max(other)),
            _ if yes == no => yes,
            _ => Type::Unknown,
        }))
    }
}
