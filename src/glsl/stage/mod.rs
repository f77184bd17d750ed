//! Reads the shaders of one stage: declares what is global, then follows `main` to see what it reaches.

mod built_in_calls;
mod built_in_functions;
mod built_in_variables;
mod calls;
mod declarations;
mod expressions;
mod flow;
mod operators;
mod qualifiers;
mod statements;
mod value;

use std::collections::{BTreeMap, BTreeSet};

use glsl_lang::ast::{ExternalDeclarationData, SmolStr};

pub use qualifiers::Storage;
pub use value::{Place, Step};

use super::limits::{self, Budget};
use super::syntax::Shader;
use super::types::{Layout, Type};
use super::{Levels, Result};
use crate::gl::GLenum;
use calls::{Function, Instance};
use flow::{Flow, Node};
use value::{Constant, Origin, Value};

/// A variable or block that is part of the stage's interface.
pub struct Global {
    /// Of a block, the block's name and not the instance's.
    pub name: SmolStr,
    pub storage: Storage,
    pub form: Form,
    pub ty: Type,
    pub layout: Layout,
    pub initial: Option<Constant>,
    /// The parts that `main` reaches. A path stands for all that lies below it.
    pub used: BTreeSet<Vec<Step>>,
    /// Whether its value can affect the stage's results. If not, a driver may find it inactive.
    pub matters: bool,
    node: Node,
}

#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub enum Form {
    Variable,
    /// Its members are named as if they were variables.
    OpenBlock,
    InstanceBlock,
}

/// A call of a texture or image function on a uniform.
pub struct LookUp {
    pub place: Place,
    pub is_certain: bool,
    pub reads: bool,
    pub writes: bool,
    pub levels: Levels,
    /// Where its result goes.
    sink: Node,
}

#[derive(Default)]
pub struct Stage {
    pub kind: GLenum,

    pub globals: Vec<Global>,
    pub look_ups: Vec<LookUp>,
    /// The qualifiers of declarations such as `layout(local_size_x = 8) in;`.
    pub settings: BTreeMap<(Storage, SmolStr), u32>,
    /// By transform feedback buffer.
    pub strides: BTreeMap<u32, u32>,
}

#[derive(Clone)]
enum Symbol {
    Type(Type),
    Value(Value),
}

type Scope<'a> = BTreeMap<&'a str, Symbol>;

struct Reader<'a> {
    stage: Stage,
    /// The shaders of a stage share the globals that they name alike.
    global_names: BTreeMap<(Storage, bool, SmolStr), usize>,
    private_nodes: BTreeMap<&'a str, Node>,
    functions: BTreeMap<&'a str, Vec<Function<'a>>>,
    instances: BTreeMap<calls::Key<'a>, Instance>,
    /// The outermost scope of each shader. The first declares what is built in.
    shaders: Vec<Scope<'a>>,
    defaults: BTreeMap<Storage, Layout>,
    /// Where the next atomic counter of each binding goes.
    counter_offsets: BTreeMap<u32, u32>,
    frame: Frame<'a>,
    flow: Flow,
    /// What the expression being read goes into.
    sink: Node,
    depth: usize,
    steps: Budget,
}

/// Where we are in a function.
#[derive(Default)]
struct Frame<'a> {
    shader: usize,
    scopes: Vec<Scope<'a>>,
    result: Node,
    /// Any of these makes it uncertain that the code here runs.
    is_conditional: bool,
    may_have_returned: bool,
    may_have_broken: bool,
    may_have_continued: bool,
}

pub fn read(kind: GLenum, shaders: &[Shader]) -> Result<Stage> {
    let built_in = built_in_variables::declare(kind, shaders)?;
    let mut reader = Reader {
        stage: Stage { kind, ..Stage::default() },
        global_names: BTreeMap::new(),
        private_nodes: BTreeMap::new(),
        functions: BTreeMap::new(),
        instances: BTreeMap::new(),
        shaders: Vec::new(),
        defaults: BTreeMap::new(),
        counter_offsets: BTreeMap::new(),
        frame: Frame::default(),
        flow: Flow::default(),
        sink: Node::NOWHERE,
        depth: 0,
        steps: limits::STEPS.budget(),
    };
    let all = || std::iter::once(&built_in).chain(shaders);
    all().try_for_each(|shader| reader.declare_shader(shader))?;
    reader.call_main()?;
    let (mut stage, matters) = (reader.stage, reader.flow.what_matters());
    stage.globals.iter_mut().for_each(|global| global.matters = matters(global.node));
    stage.look_ups.iter_mut().for_each(|look_up| look_up.is_certain &= matters(look_up.sink));
    Ok(stage)
}

impl<'a> Reader<'a> {
    fn declare_shader(&mut self, shader: &'a Shader) -> Result {
        self.frame.shader = self.shaders.len();
        self.shaders.push(Scope::new());
        self.defaults.clear();
        self.counter_offsets.clear();
        shader.tree.0.iter().try_for_each(|declaration| match &declaration.content {
            ExternalDeclarationData::Declaration(declaration) => self.declaration(declaration),
            ExternalDeclarationData::FunctionDefinition(function) => self.define_function(function),
            ExternalDeclarationData::Preprocessor(_) => Ok(()),
        })
    }

    fn find(&self, name: &str) -> Option<&Symbol> {
        let outermost = [&self.shaders[self.frame.shader], &self.shaders[0]];
        self.frame.scopes.iter().rev().chain(outermost).find_map(|scope| scope.get(name))
    }

    fn bind(&mut self, name: &'a str, symbol: Symbol) {
        self.frame.scopes.last_mut().unwrap_or(&mut self.shaders[self.frame.shader]).insert(name, symbol);
    }

    fn is_certain(&self) -> bool {
        let frame = &self.frame;
        !(frame.is_conditional || frame.may_have_returned || frame.may_have_broken || frame.may_have_continued)
    }

    /// Every recursion goes through this.
    fn deeper<T>(&mut self, work: impl FnOnce(&mut Self) -> Result<T>) -> Result<T> {
        self.steps.spend(1 + self.frame.scopes.len() / 8)?;
        limits::WALK_DEPTH.check(self.depth + 1)?;
        self.depth += 1;
        let result = work(self);
        self.depth -= 1;
        result
    }

    fn feeding<T>(&mut self, sink: Node, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = std::mem::replace(&mut self.sink, sink);
        let result = work(self);
        self.sink = outer;
        result
    }

    /// For code that runs only sometimes, if `is_conditional`.
    fn perhaps<T>(&mut self, is_conditional: bool, work: impl FnOnce(&mut Self) -> T) -> T {
        let outer = self.frame.is_conditional;
        self.frame.is_conditional |= is_conditional;
        let result = work(self);
        self.frame.is_conditional = outer;
        result
    }

    /// Notes that a variable is read, and leaves only its value.
    fn load(&mut self, value: Value) -> Value {
        match value.origin {
            Origin::Computed => {}
            Origin::Private(node) => self.flow.connect(node, self.sink),
            Origin::Global(Place { global, path }) => {
                let global = &mut self.stage.globals[global];
                global.used.insert(path);
                self.flow.connect(global.node, self.sink);
            }
        }
        Value { origin: Origin::Computed, ..value }
    }

    /// Notes that a variable is written, and returns where the written value goes.
    fn store(&mut self, target: &Value) -> Node {
        match target.origin {
            Origin::Private(node) => node,
            _ => {
                self.feeding(Node::RESULTS, |reader| reader.load(target.clone()));
                Node::RESULTS
            }
        }
    }
}
