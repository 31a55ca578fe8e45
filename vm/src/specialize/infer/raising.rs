//! Finds the functions that never return, from their control flow alone.
//!
//! Inference leaves the code that leads up to such a call alone. It only makes an error's message, and would bring in
//! all of printing.

use crate::intrinsics::Returns;
use crate::specialize::{Analyst, Reader};
use crate::value::Tag;
use crate::world::ages::{NO_END, Validity};
use crate::world::dispatch::{self, Method};
use crate::world::link;
use crate::world::link::{Op, Source};
use crate::world::modules::{State, resolve};
use newt_types::TypeId;
use std::rc::Rc;

/// Finding out takes loading the methods, so a function with more is taken to return.
const MOST_METHODS: usize = 4;
/// Likewise one that is longer than this, or that raises through more other functions than this.
const MOST_INSTRUCTIONS: usize = 40;
const DEEPEST_CHAIN: usize = 3;

/// What is known of the calls of a function with some number of arguments.
#[derive(Default)]
pub(crate) struct Ending {
    may_return: bool,
    /// Stretches of worlds in which it does not.
    raises: Vec<Rc<Validity>>,
}

impl Analyst<'_> {
    /// Whether an instruction calls a function that never returns, as far as is known. With `may_load`, finds out.
    pub(crate) fn is_raising_call(&mut self, op: &Op, may_load: bool) -> bool {
        self.raising_callee(op, if may_load { 0 } else { DEEPEST_CHAIN }).is_some()
    }

    /// Whether a call of this function with `count` arguments never returns. The caller may rely on it.
    pub(super) fn never_returns(&mut self, callee: Tag, count: usize) -> bool {
        self.raises(callee.ty(), count, 0).inspect(|validity| self.rely_on(validity)).is_some()
    }

    fn raising_callee(&mut self, op: &Op, depth: usize) -> Option<Rc<Validity>> {
        let Op::Call { args, .. } = op else { return None };
        let Source::Global(binding) = &args[0] else { return None };
        let owner = self.quietly(|vm| resolve::peek_owner(vm, binding))??;
        let function = owner.get().filter(|_| owner.state.get() == State::Constant)?;
        let validity = self.raises(function.ty(), args.len() - 1, depth)?;
        if depth > 0 {
            self.rely_on_meaning(binding);
            self.rely_on(&validity);
        }
        Some(validity)
    }

    /// The worlds in which no method returns, if the running one is among them.
    fn raises(&mut self, function: TypeId, count: usize, depth: usize) -> Option<Rc<Validity>> {
        let known = self.specializer.endings.entry((function, count)).or_default();
        known.raises.retain(|validity| !validity.is_revoked());
        let known = &self.specializer.endings[&(function, count)];
        if let Some(validity) = known.raises.iter().find(|validity| validity.contains(self.world)) {
            return Some(validity.clone());
        }
        if known.may_return {
            return None;
        }
        let validity = Rc::new(Validity::new(self.world, NO_END));
        let reader = Reader::Question(validity.clone());
        let raises = self.on_behalf_of(reader, |analyst| analyst.all_methods_raise(function, count, depth));
        let known = self.specializer.endings.entry((function, count)).or_default();
        known.raises.extend(raises.then(|| validity.clone()));
        known.may_return = !raises && depth == 0;
        raises.then_some(validity)
    }

    fn all_methods_raise(&mut self, function: TypeId, count: usize, depth: usize) -> bool {
        if let Some(intrinsic) = self.dispatch.intrinsics.get(&function) {
            return matches!(intrinsic.returns, Returns::Never);
        }
        if depth >= DEEPEST_CHAIN {
            return false;
        }
        let found = self.quietly(|vm| dispatch::few_methods(vm, function, count, MOST_METHODS, vm.world)).flatten();
        let Some((methods, lookup)) = found else { return false };
        self.rely_on(&lookup.validity);
        !methods.is_empty() && methods.iter().all(|method| self.method_raises(method, depth))
    }

    /// Whether every path through a method has a call that raises, just before it would return.
    fn method_raises(&mut self, method: &Method, depth: usize) -> bool {
        let function = method.body.function();
        if function.code.len() > MOST_INSTRUCTIONS || !function.handlers.is_empty() {
            return false;
        }
        let Some(ops) = self.quietly(|vm| link::ops(vm, &method.body)) else { return false };
        let is_jumped_to =
            |at| ops.iter().any(|op| matches!(*op, Op::Jump { target } | Op::Branch { target, .. } if target == at));
        let mut returns = (0..ops.len()).filter(|&at| matches!(ops[at], Op::Return { .. }));
        returns.all(|at| {
            let ends = |op: &Op| matches!(op, Op::Return { .. } | Op::Throw { .. } | Op::Jump { .. });
            at > 0
                && !is_jumped_to(at)
                && (ends(&ops[at - 1]) || self.raising_callee(&ops[at - 1], depth + 1).is_some())
        })
    }
}
