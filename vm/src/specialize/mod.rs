//! The specialized tier: compiles a method, for particular argument types, to code that works on bare words.
//!
//! [`infer`] finds the types and plans the calls, and [`build`] makes SSA with those calls inlined.

pub(crate) mod build;
mod flow;
pub(crate) mod infer;
pub(crate) mod lattice;
pub(crate) mod links;
mod reliance;

pub(crate) use flow::Flow;
pub(crate) use infer::Instance;
pub(crate) use links::Exit;
pub(crate) use reliance::{Reader, ReturnType};

use crate::errors::Outcome;
use crate::value::Tag;
use crate::vm::Vm;
use crate::world::ages::Dependents;
use lattice::{Lattice, Ty, Tys};
use newt_types::{ModuleId, NameId, Symbol, TypeId};
use rustc_hash::FxHashMap;
use std::any::Any;
use std::rc::Rc;

#[derive(Default)]
pub(crate) struct Specializer {
    lattice: Lattice,
    pub instances: infer::Instances,
    /// The results of pure intrinsics that are in the heap, so that each call has one constant.
    folds: FxHashMap<(&'static str, Tys), Ty>,
    /// By body, instruction and operands.
    type_variables: FxHashMap<(usize, usize, Tys), Ty>,
    constant_globals: FxHashMap<(ModuleId, Symbol), Ty>,
    pub return_types: FxHashMap<(Tag, TypeId), Rc<ReturnType>>,
    /// By function and number of arguments.
    endings: FxHashMap<(TypeId, usize), infer::Ending>,
    /// The code that takes the subtypes of a type to be all known.
    pub closed_types: FxHashMap<NameId, Dependents>,
    /// What is being inferred or built, and so relies on all that is looked up.
    reader: Option<Reader>,
    /// Everything is specialized at its first call, as while allocations are measured.
    pub is_eager: bool,
    /// How many packages are being loaded.
    pub loading_packages: u32,
    /// How often code has been made.
    pub compilations: u64,
    /// Code is being made to be read, so it does not stop where nothing has run yet.
    pub is_listing: bool,
    /// What the code that was just emitted points to, until its instance takes it.
    pub kept: Vec<Rc<dyn Any>>,
}

impl Specializer {
    /// About how much memory inference has kept.
    pub fn bytes(&self) -> usize {
        self.instances.bytes
    }
}

/// The VM, while it is specializing. Collection is paused.
pub(crate) struct Analyst<'a>(&'a mut Vm);

impl std::ops::Deref for Analyst<'_> {
    type Target = Vm;

    fn deref(&self) -> &Vm {
        self.0
    }
}

impl std::ops::DerefMut for Analyst<'_> {
    fn deref_mut(&mut self) -> &mut Vm {
        self.0
    }
}

impl Analyst<'_> {
    /// Tries something ahead of the program. An error is dropped: the program meets it when it gets there.
    fn quietly<T>(&mut self, attempt: impl FnOnce(&mut Vm) -> Outcome<T>) -> Option<T> {
        let depth = self.exception_depth();
        let outcome = attempt(self).ok();
        self.restore_exceptions(depth);
        outcome
    }
}

pub(crate) fn analyzing<R>(vm: &mut Vm, work: impl FnOnce(&mut Analyst) -> R) -> R {
    let outer = vm.specializer.reader.take();
    let result = vm.behind_the_scenes(|vm| newt_types::with_stack(|| work(&mut Analyst(vm))));
    vm.specializer.reader = outer;
    result
}
