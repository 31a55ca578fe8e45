//! The specialized tier: compiles a method, for particular argument types, to code that works on bare words.
//!
//! [`infer`] finds the types and plans the calls, and [`build`] makes SSA with those calls inlined.

pub(crate) mod build;
mod flow;
pub(crate) mod infer;
pub(crate) mod lattice;
pub(crate) mod links;

pub(crate) use flow::Flow;
pub(crate) use infer::Instance;
pub(crate) use links::Exit;

use crate::errors::Outcome;
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::dispatch::Callee;
use crate::world::modules::Binding;
use lattice::{Lattice, Ty, Tys};
use newt_types::{ModuleId, NameId, Symbol, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};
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
    sole_callees: FxHashMap<Box<[TypeId]>, Option<Callee>>,
    pub return_types: FxHashMap<(Tag, TypeId), TypeId>,
    /// The types whose subtypes some code takes to be all known.
    pub closed_types: FxHashSet<NameId>,
    /// Everything is specialized at its first call, as while allocations are measured.
    pub is_eager: bool,
    /// How often a wrong guess has dropped the code that guesses.
    pub restarts: u32,
    /// Code is being made to be read, so it does not stop where nothing has run yet.
    pub is_listing: bool,
    generation: Option<Rc<Binding>>,
    /// What code points to.
    pub kept: Vec<Rc<dyn Any>>,
}

impl Specializer {
    /// About how much memory inference has kept.
    pub fn bytes(&self) -> usize {
        self.instances.bytes
    }

    /// Forgets all that a new definition may have made untrue.
    pub fn forget(&mut self) {
        self.instances.forget(|_| true);
        self.constant_globals.clear();
        self.sole_callees.clear();
        self.return_types.clear();
        self.closed_types.clear();
        self.generation.iter().for_each(|it| it.value.update(|count| Value::int(count.bits as i64 + 1)));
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

impl Vm {
    /// A variable in no module, whose value changes whenever specialized code is dropped.
    fn generation(&mut self) -> Rc<Binding> {
        let make = || {
            let binding = Binding::new(ModuleId::BASE, self.symbols.intern("generation"));
            binding.value.set(Value::int(0));
            Rc::new(binding)
        };
        self.specializer.generation.get_or_insert_with(make).clone()
    }

    pub(crate) fn analyzing<R>(&mut self, work: impl FnOnce(&mut Analyst) -> R) -> R {
        self.behind_the_scenes(|vm| newt_types::with_stack(|| work(&mut Analyst(vm))))
    }

    /// Tries something ahead of the program. An error is dropped: the program meets it when it gets there.
    fn quietly<T>(&mut self, attempt: impl FnOnce(&mut Vm) -> Outcome<T>) -> Option<T> {
        let depth = self.exception_depth();
        let outcome = attempt(self).ok();
        self.restore_exceptions(depth);
        outcome
    }
}
