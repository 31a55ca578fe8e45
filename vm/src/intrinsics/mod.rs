//! Functions written in Rust, which the library is built on. Those here work on the VM's own structures. The rest are
//! given to it when it is made.
//!
//! An intrinsic checks the types of its arguments. Unless it is declared reentrant it neither collects nor calls Julia,
//! so it can hold values in Rust variables.
//!
//! It pays for its work with `Vm::charge`, which also looks at the limits, and asks `Vm::reserve` for large scratch
//! memory. Work that is slower than one pass over memory goes in pieces, and pays for each.

mod arrays;
mod collector;
mod copying;
mod definitions;
mod exceptions;
pub(crate) mod generated;
mod globals;
pub(crate) mod instructions;
mod introspection;
pub(crate) mod numbers;
pub(crate) mod objects;
mod plain;
mod portable_code;
mod reflection;
mod scanning;
mod sizes;
mod strings;

pub(crate) use arrays::{ARRAY_COPY, ARRAY_NEW};
pub use strings::{Piece, char_length};

use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use newt_ir::Primitive;
use newt_types::TypeId;

pub type Tables = &'static [&'static [Intrinsic]];

static TABLES: Tables = &[
    objects::TABLE,
    exceptions::TABLE,
    numbers::integers::TABLE,
    numbers::floats::TABLE,
    numbers::random::TABLE,
    arrays::TABLE,
    plain::TABLE,
    scanning::TABLE,
    definitions::TABLE,
    generated::TABLE,
    globals::TABLE,
    introspection::TABLE,
    collector::TABLE,
    reflection::TABLE,
    sizes::TABLE,
    copying::TABLE,
    strings::TABLE,
    portable_code::TABLE,
    crate::task::control::CONTROL_TABLE,
    crate::frontend::TABLE,
    crate::foreign::TABLE,
    crate::foreign::memory::TABLE,
];

pub type Run = fn(&mut Vm, &[Value]) -> Outcome<Value>;

/// What the specializer may assume about a result. Specialized code checks it before relying on it.
#[derive(Clone, Copy, Debug)]
pub enum Returns {
    Exactly(TypeId),
    /// The type of this argument, from 0.
    Argument(usize),
    /// The type that this argument is.
    Named(usize),
    Vector(TypeId),
    Any,
    Never,
}

/// The usual results, under short names for the tables.
pub mod returns {
    use super::{Returns, TypeId};

    pub const NOTHING: Returns = Returns::Exactly(TypeId::NOTHING);
    pub const BOOL: Returns = Returns::Exactly(TypeId::BOOL);
    pub const INT: Returns = Returns::Exactly(TypeId::INT64);
    pub const UINT: Returns = Returns::Exactly(TypeId::UINT64);
    pub const FLOAT: Returns = Returns::Exactly(TypeId::FLOAT64);
    pub const STRING: Returns = Returns::Exactly(TypeId::STRING);
    pub const SAME: Returns = Returns::Argument(0);
}

use returns::{BOOL, FLOAT, INT, NOTHING, SAME, STRING, UINT};

#[derive(Clone, Copy)]
pub(crate) enum Body {
    /// Has no effect, and its result depends on its arguments alone. Folded when they are constants.
    Pure(Run),
    Effect(Run),
    /// May call Julia, and so collect. Its arguments are stale from then on, unless it holds them.
    Reentrant(Run),
    FloatKernel(fn(f64) -> f64),
    FloatKernel2(fn(f64, f64) -> f64),
    /// Decides where the interpreter goes on.
    Control(crate::task::control::Control),
}

pub struct Intrinsic {
    pub(crate) name: &'static str,
    pub(crate) primitive: Primitive,
    pub(crate) arity: usize,
    pub(crate) is_variadic: bool,
    pub(crate) is_repeatable: bool,
    pub(crate) returns: Returns,
    pub(crate) body: Body,
}

impl Intrinsic {
    pub(crate) const fn new(name: &'static str, arity: usize, returns: Returns, body: Body) -> Intrinsic {
        Intrinsic {
            name,
            primitive: Primitive::named(name),
            arity,
            is_variadic: false,
            is_repeatable: matches!(body, Body::Pure(_)),
            returns,
            body,
        }
    }

    pub const fn pure(name: &'static str, arity: usize, returns: Returns, run: Run) -> Intrinsic {
        Intrinsic::new(name, arity, returns, Body::Pure(run))
    }

    pub const fn effect(name: &'static str, arity: usize, returns: Returns, run: Run) -> Intrinsic {
        Intrinsic::new(name, arity, returns, Body::Effect(run))
    }

    pub const fn reentrant(name: &'static str, arity: usize, returns: Returns, run: Run) -> Intrinsic {
        Intrinsic::new(name, arity, returns, Body::Reentrant(run))
    }

    pub const fn float_kernel(name: &'static str, kernel: fn(f64) -> f64) -> Intrinsic {
        Intrinsic::new(name, 1, Returns::Exactly(TypeId::FLOAT64), Body::FloatKernel(kernel))
    }

    pub const fn float_kernel2(name: &'static str, kernel: fn(f64, f64) -> f64) -> Intrinsic {
        Intrinsic::new(name, 2, Returns::Exactly(TypeId::FLOAT64), Body::FloatKernel2(kernel))
    }

    /// Makes the arity a minimum.
    pub const fn or_more(mut self) -> Intrinsic {
        self.is_variadic = true;
        self
    }

    /// Promises that a run which fails has changed nothing, so that one which runs out of memory is tried again.
    pub const fn repeatable(mut self) -> Intrinsic {
        self.is_repeatable = true;
        self
    }

    fn all(builtins: Tables) -> impl Iterator<Item = &'static Intrinsic> {
        TABLES.iter().chain(builtins).copied().flatten()
    }

    /// Every intrinsic that a program can name, with the fewest arguments that it takes.
    pub fn names_and_arities(builtins: Tables) -> Vec<(&'static str, usize)> {
        Intrinsic::all(builtins).map(|intrinsic| (intrinsic.name, intrinsic.arity)).collect()
    }

    /// One of the VM's own intrinsics.
    pub(crate) fn find(name: &str) -> Option<&'static Intrinsic> {
        Intrinsic::find_with(&[], name)
    }

    pub(crate) fn find_with(builtins: Tables, name: &str) -> Option<&'static Intrinsic> {
        Intrinsic::all(builtins).find(|intrinsic| intrinsic.name == name)
    }

    pub(crate) fn accepts(&self, count: usize) -> bool {
        count == self.arity || (self.is_variadic && count > self.arity)
    }

    pub(crate) fn check_arity(&self, vm: &mut Vm, count: usize) -> Outcome<()> {
        if self.accepts(count) {
            return Ok(());
        }
        let how = if count < self.arity { "few" } else { "many" };
        Err(vm.message_error("ArgumentError", &format!("{}: too {how} arguments (expected {})", self.name, self.arity)))
    }

    pub(crate) fn is_leaf(&self) -> bool {
        matches!(self.body, Body::Pure(_) | Body::Effect(_))
    }

    /// As `run`, and small enough to inline.
    #[inline(always)]
    pub(crate) fn run_leaf(&self, vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
        let (Body::Pure(run) | Body::Effect(run)) = self.body else { return Ok(Value::NOTHING) };
        vm.running_intrinsic = self.name;
        run(vm, args)
    }

    /// Runs an intrinsic that accepts this many arguments.
    #[inline]
    pub(crate) fn run(&self, vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
        vm.running_intrinsic = self.name;
        match self.body {
            Body::Pure(run) | Body::Effect(run) | Body::Reentrant(run) => run(vm, args),
            Body::FloatKernel(kernel) => Ok(Value::float(kernel(vm.float_arg(args[0])?))),
            Body::FloatKernel2(kernel) => Ok(Value::float(kernel(vm.float_arg(args[0])?, vm.float_arg(args[1])?))),
            Body::Control(_) => Err(vm.failure(&format!("{} can only be called from Julia code", self.name))),
        }
    }
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn each_primitive_is_an_intrinsic() {
        // Those in capitals stand for instructions, and no program can name them.
        let is_named = |primitive: &&Primitive| !primitive.name().starts_with(char::is_uppercase);
        for &primitive in Primitive::WITH_RULES.iter().filter(is_named) {
            assert_eq!(Intrinsic::find(primitive.name()).map(|intrinsic| intrinsic.primitive), Some(primitive));
        }
    }
}
