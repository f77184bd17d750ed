//! Follows calls (GLSL section 6.1). A function is read once for each set of samplers that it is given.

use std::rc::Rc;

use glsl_lang::ast::{self, Expr, ExprData, FunIdentifierData, FunctionParameterDeclarationData};

use super::flow::Node;
use super::value::{Origin, Place, Value};
use super::{Frame, Reader, Scope, Storage, Symbol};
use crate::glsl::types::{Scalar, Type};
use crate::glsl::{Result, unreadable};

/// Subroutines are also listed under this, which no function can be called.
const ANY_SUBROUTINE: &str = "";

#[derive(Clone)]
pub struct Function<'a> {
    name: &'a str,
    /// Its position among the functions of its name.
    overload: usize,
    shader: usize,
    parameters: Rc<[Parameter<'a>]>,
    returns: Type,
    body: &'a [ast::Statement],
}

struct Parameter<'a> {
    name: &'a str,
    ty: Type,
    is_output: bool,
}

/// A function, whether it is certain to be called, and the uniform behind each argument that holds samplers.
pub type Key<'a> = (&'a str, usize, bool, Vec<Option<Place>>);

#[derive(Clone)]
pub struct Instance {
    parameters: Rc<[Node]>,
    result: Node,
}

/// How well an argument suits a parameter.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
enum Fit {
    No,
    Converted,
    /// Its type is unknown.
    Perhaps,
    Exact,
}

fn fit(argument: &Type, parameter: &Parameter) -> Fit {
    match (argument.numbers(), parameter.ty.numbers()) {
        _ if *argument == Type::Unknown || parameter.ty == Type::Unknown => Fit::Perhaps,
        _ if argument.sized_like(&parameter.ty) == parameter.ty.sized_like(argument) => Fit::Exact,
        (Some((from, ..)), Some((to, ..))) if argument.with_scalar(to) == parameter.ty => {
            if from.min(to) != Scalar::Bool && (from < to) != parameter.is_output { Fit::Converted } else { Fit::No }
        }
        _ => Fit::No,
    }
}

impl<'a> Reader<'a> {
    pub(super) fn define_function(&mut self, definition: &'a ast::FunctionDefinition) -> Result {
        let (prototype, mut parameters) = (&definition.prototype, Vec::new());
        for parameter in &prototype.parameters {
            let (qualifier, name, specifier, array) = match &parameter.content {
                FunctionParameterDeclarationData::Named(qualifier, declared) => {
                    (qualifier, declared.ident.ident.as_str(), &declared.ty, declared.ident.array_spec.as_ref())
                }
                FunctionParameterDeclarationData::Unnamed(qualifier, specifier) => (qualifier, "", specifier, None),
            };
            if specifier.ty.content != ast::TypeSpecifierNonArrayData::Void {
                let is_output = self.qualifiers(qualifier.as_ref())?.storage == Storage::Out;
                let ty = self.specified_type(specifier).and_then(|ty| self.arrayed(ty, array))?;
                parameters.push(Parameter { name, ty, is_output });
            }
        }
        let (name, returns) = (prototype.name.as_str(), self.specified_type(&prototype.ty.ty)?);
        let (shader, body) = (self.frame.shader, &definition.statement.statement_list);
        let overload = self.functions.get(name).map_or(0, Vec::len);
        let function = Function { name, overload, shader, parameters: parameters.into(), returns, body };
        if self.qualifiers(prototype.ty.qualifier.as_ref())?.is_subroutine {
            self.functions.entry(ANY_SUBROUTINE).or_default().push(function.clone());
        }
        self.functions.entry(name).or_default().push(function);
        Ok(())
    }

    pub(super) fn call_main(&mut self) -> Result {
        let main = self.functions.get("main").and_then(|all| all.iter().find(|main| main.parameters.is_empty()));
        self.enter(&main.cloned().ok_or_else(|| unreadable("a stage has no main function"))?, &[])
    }

    pub(super) fn call(&mut self, callee: &'a ast::FunIdentifier, arguments: &'a [Expr]) -> Result<Value> {
        let callee = match &callee.content {
            FunIdentifierData::TypeSpecifier(specifier) => {
                return self.specified_type(specifier).and_then(|ty| self.construct(ty, arguments));
            }
            FunIdentifierData::Expr(callee) => callee,
        };
        match &callee.content {
            ExprData::Dot(array, _) => self.length(array),
            ExprData::Variable(name) if self.functions.contains_key(name.as_str()) => {
                self.call_by_name(name.as_str(), arguments)
            }
            ExprData::Variable(name) => match (self.named_type(name.as_str()), self.find(name.as_str())) {
                (Some(ty), _) => self.construct(ty, arguments),
                (_, Some(Symbol::Value(Value { ty: Type::Unknown, .. }))) => {
                    self.call_by_name(ANY_SUBROUTINE, arguments)
                }
                _ => self.call_by_name(name.as_str(), arguments),
            },
            _ => self.value(callee).and_then(|_| self.call_by_name(ANY_SUBROUTINE, arguments)),
        }
    }

    fn construct(&mut self, ty: Type, arguments: &'a [Expr]) -> Result<Value> {
        let arguments = arguments.iter().map(|argument| self.value(argument)).collect::<Result<Vec<_>>>()?;
        self.steps.spend(arguments.iter().map(Value::size).sum())?;
        Ok(Value::construct(ty, &arguments))
    }

    fn length(&mut self, array: &'a Expr) -> Result<Value> {
        let array = self.reference(array)?;
        Ok(match (&array.ty, array.ty.numbers()) {
            (&Type::Array(_, Some(length)), _) => Value::scalar(Scalar::Int, length as f64),
            (_, Some((_, 1, length) | (_, length, _))) => Value::scalar(Scalar::Int, length),
            _ => {
                self.load(array);
                Value::of(Type::vector(Scalar::Int, 1))
            }
        })
    }

    fn call_by_name(&mut self, name: &'a str, expressions: &'a [Expr]) -> Result<Value> {
        // Where an argument goes is known only once the function is.
        let mut arguments = Vec::new();
        for expression in expressions {
            let node = self.flow.node();
            arguments.push((self.feeding(node, |reader| reader.reference(expression))?, node));
        }
        let overloads = self.functions.get(name).map_or(&[][..], Vec::as_slice);
        self.steps.spend(overloads.len() * (arguments.len() + 1))?;
        let worst_fit = |function: &Function| {
            let fits =
                arguments.iter().zip(&*function.parameters).map(|((value, _), parameter)| fit(&value.ty, parameter));
            if function.parameters.len() == arguments.len() { fits.min().unwrap_or(Fit::Exact) } else { Fit::No }
        };
        let best = overloads.iter().map(worst_fit).max().unwrap_or(Fit::No);
        let least = if best == Fit::Exact { Fit::Exact } else { Fit::Converted };
        let chosen: Vec<_> = overloads.iter().filter(|function| worst_fit(function) >= least).cloned().collect();
        // A shader can add overloads to a built-in function.
        let may_be_built_in = best != Fit::Exact && (name.starts_with("tex") || name.starts_with("image"));
        let is_in_doubt = chosen.len() > 1 || name == ANY_SUBROUTINE || may_be_built_in;
        self.perhaps(is_in_doubt, |reader| chosen.iter().try_for_each(|function| reader.enter(function, &arguments)))?;
        Ok(match &chosen[..] {
            [] => self.call_built_in(name, arguments),
            [first, others @ ..] if others.iter().all(|other| other.returns == first.returns) => {
                Value::of(first.returns.clone())
            }
            _ => Value::default(),
        })
    }

    fn enter(&mut self, function: &Function<'a>, arguments: &[(Value, Node)]) -> Result {
        let uniform = |(argument, _): &(Value, Node)| match &argument.origin {
            Origin::Global(place) if argument.ty.has_opaque() => Some(place.clone()),
            _ => None,
        };
        self.steps.spend(8 * (arguments.len() + 1))?;
        let key = (function.name, function.overload, self.is_certain(), arguments.iter().map(uniform).collect());
        let instance = match self.instances.get(&key) {
            Some(instance) => instance.clone(),
            None => self.read_function(function, key)?,
        };
        for ((argument, parameter), &inside) in arguments.iter().zip(&*function.parameters).zip(&*instance.parameters) {
            self.flow.connect(argument.1, inside);
            if uniform(argument).is_none() {
                self.feeding(inside, |reader| reader.load(argument.0.clone()));
            }
            if parameter.is_output {
                let outside = self.store(&argument.0);
                self.flow.connect(inside, outside);
            }
        }
        self.flow.connect(instance.result, self.sink);
        Ok(())
    }

    fn read_function(&mut self, function: &Function<'a>, key: Key<'a>) -> Result<Instance> {
        let parameters = function.parameters.iter().map(|_| self.flow.node()).collect();
        let (instance, mut scope) = (Instance { parameters, result: self.flow.node() }, Scope::new());
        for ((parameter, uniform), &node) in function.parameters.iter().zip(&key.3).zip(&*instance.parameters) {
            let origin = uniform.clone().map_or(Origin::Private(node), Origin::Global);
            scope.insert(parameter.name, Symbol::Value(Value::at(parameter.ty.clone(), origin)));
        }
        let (shader, result, is_conditional) = (function.shader, instance.result, !key.2);
        // Entered first, so that recursion ends.
        self.instances.insert(key, instance.clone());
        let callee = Frame { shader, scopes: vec![scope], result, is_conditional, ..Frame::default() };
        let caller = std::mem::replace(&mut self.frame, callee);
        let outcome = self.deeper(|reader| reader.feeding(Node::NOWHERE, |reader| reader.statements(function.body)));
        self.frame = caller;
        outcome.map(|_| instance)
    }
}
