//! Builds a call by its plan.

use super::values::Val;
use super::{Builder, Paths};
use crate::heap::Cell;
use crate::intrinsics::Intrinsic;
use crate::specialize::infer::{Action, Case, Instance, Plan};
use crate::specialize::lattice::{Ty, Tys};
use newt_bytecode::Inlining;
use newt_ir::{Builtin, Effect, Op, Primitive, Values};
use std::rc::Rc;

const LARGEST_UNROLLED_RECURSION: u32 = 40;

impl Builder<'_, '_> {
    /// Gives the ways that the call returns.
    pub(super) fn call(&mut self, plan: &Plan, args: &[Val]) -> Paths<Val> {
        self.call_split(plan, 0, 0, args)
    }

    /// `number` counts the cases by the alternatives taken in the splits before `split`.
    fn call_split(&mut self, plan: &Plan, split: usize, number: usize, args: &[Val]) -> Paths<Val> {
        let Some((position, alternatives)) = plan.splits.get(split) else {
            return self.call_case(&plan.cases[number], args);
        };
        let (context, mut outcomes) = (self.context, Paths::new());
        for (block, (index, value)) in self.branch_over(args[*position].clone(), alternatives) {
            (self.block, self.context) = (Some(block), context);
            let mut args = args.to_vec();
            args[*position] = value;
            outcomes.extend(self.call_split(plan, split + 1, number * alternatives.len() + index, &args));
        }
        outcomes
    }

    pub(super) fn only(&mut self, result: Val) -> Paths<Val> {
        self.block.take().map(|block| (block, result)).into_iter().collect()
    }

    fn call_case(&mut self, case: &Case, args: &[Val]) -> Paths<Val> {
        let args: Vec<Val> = args.iter().zip(&case.args).map(|(arg, &ty)| self.cast(arg.clone(), ty)).collect();
        let result = match &case.action {
            _ if self.block.is_none() => return Paths::new(),
            Action::Fold => self.assemble(case.result, &mut std::iter::empty()),
            Action::Dynamic | Action::Switch | Action::Unforeseen => {
                let (operands, forms) = self.operands(&args);
                let result = self.emit(Op::Call(None, forms), &operands, &[Cell::Tagged])[0];
                self.expect(result, case.result)
            }
            Action::Builtin(intrinsic, first, planned) => {
                // Inlining can bring constants and types that inference did not have.
                let types: Tys = args[*first..].iter().map(Val::ty).collect();
                let (lowering, result) = if types[..] == case.args[*first..] {
                    (planned.clone(), case.result)
                } else {
                    self.analyst.lower(intrinsic, &types)
                };
                return self.builtin(intrinsic, lowering, &args[*first..], result);
            }
            Action::Inline(instance) => return self.inline(instance, args),
            Action::Call(instance) if self.unrolls_recursion(instance) => {
                self.is_inside_itself = true;
                let returns = self.inline(instance, args);
                self.is_inside_itself = false;
                return returns;
            }
            Action::Call(instance) => self.invoke(instance, args, case.result),
            Action::Spread(inner) => {
                let mut spread = vec![args[1].clone()];
                for (group, &ty) in args.iter().zip(&case.args).skip(2) {
                    let length = self.analyst.tuple_elements(ty).map_or(0, |elements| elements.len());
                    spread.extend((0..length).map(|index| self.field(group, index)));
                }
                return self.call(inner, &spread);
            }
            Action::Invoke(inner) => return self.call(inner, &[&args[1..2], &args[3..]].concat()),
        };
        self.only(result)
    }

    fn inline(&mut self, instance: &Rc<Instance>, args: Vec<Val>) -> Paths<Val> {
        let context = self.context;
        let returns = self.run(instance, args, Some(context));
        self.context = context;
        returns
    }

    /// A small function is inlined into itself once, so that the calls that only end its recursion are not made.
    fn unrolls_recursion(&self, callee: &Rc<Instance>) -> bool {
        let function = callee.callee.body.function();
        Rc::ptr_eq(callee, &self.root)
            && !self.is_inside_itself
            && !callee.is_speculative.get()
            && !callee.callee.body.unit.is_library
            && function.handlers.is_empty()
            && function.inlining != Inlining::Never
            && callee.analysis().is_some_and(|analysis| analysis.cost <= LARGEST_UNROLLED_RECURSION)
    }

    fn invoke(&mut self, instance: &Rc<Instance>, args: Vec<Val>, expected: Ty) -> Val {
        let leaves: Values =
            args.into_iter().zip(&instance.args).flat_map(|(arg, &ty)| self.flatten(arg, ty)).collect();
        let words = self.words(&leaves);
        let returned = if instance.is_speculative.get() { Ty::ANY } else { instance.result.get() };
        let cells = self.cells(returned);
        let callee = self.links.instances.add(instance.clone());
        let results = self.emit(Op::Invoke(callee), &words, &cells);
        let result = self.assemble(returned, &mut results.into_iter());
        match returned {
            Ty::NEVER => self.unreachable(returned),
            _ if instance.is_speculative.get() => self.guard(result, expected, Self::exit_with_wrong_result),
            _ => result,
        }
    }

    pub(super) fn call_intrinsic(&mut self, intrinsic: &'static Intrinsic, args: &[Val], result: Ty) -> Val {
        let builtin = self.links.builtin(intrinsic);
        self.call_builtin(builtin, args, result)
    }

    pub(super) fn call_builtin(&mut self, builtin: Builtin, args: &[Val], result: Ty) -> Val {
        let (operands, forms) = self.operands(args);
        let checked = self.analyst.tag(result).filter(|tag| builtin.effect != Effect::Any && tag.as_type().is_none());
        let tagged = self.emit(Op::Intrinsic(builtin, forms, checked), &operands, &[Cell::Tagged])[0];
        if checked.is_some() { self.cast(Val::Tagged(Ty::ANY, tagged), result) } else { self.expect(tagged, result) }
    }

    pub(super) fn call_primitive(&mut self, primitive: Primitive, args: &[Val], result: Ty) -> Val {
        match Intrinsic::find(primitive.name()) {
            Some(intrinsic) => self.call_intrinsic(intrinsic, args, result),
            None => self.unreachable(result),
        }
    }
}
