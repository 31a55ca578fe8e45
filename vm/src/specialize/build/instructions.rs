//! Builds one bytecode instruction.

use super::values::Val;
use super::{Builder, Frame, Paths};
use crate::heap::Cell;
use crate::intrinsics::instructions;
use crate::specialize::infer::{Analysis, Read};
use crate::specialize::lattice::Ty;
use crate::specialize::links::{Blame, global};
use crate::tiering::stress;
use crate::value::Value;
use crate::world::link::{self, Source};
use crate::world::modules::{Binding, State};
use newt_ir::{Binary, BlockId, End, Op, Primitive, Simple};
use newt_types::TypeId;
use smallvec::SmallVec;

/// Paths stay apart for at most this many instructions.
const LONGEST_SEPARATE_TAIL: usize = 5;

impl Builder<'_, '_> {
    /// Builds one instruction, and says whether this path goes on to the next.
    pub(super) fn step(&mut self, frame: &mut Frame, at: usize, registers: &mut Vec<Val>) -> bool {
        let analysis = frame.analysis.clone();
        let (op, site) = (&analysis.flow.ops[at], &analysis.sites[at]);
        self.set_context(frame, at);
        if site.leaves {
            self.exit_at(frame, at, registers, Blame::Nothing);
            return false;
        }
        if self.leaves_at_random && stress::strikes(self.analyst, 16) {
            self.exit_at_random(frame, at, registers);
        }
        let mut reads = site.reads.iter();
        let mut operand = |source: &Source| match source {
            Source::Reg(reg) => registers[usize::from(*reg)].clone(),
            Source::Const(root) => Val::Known(self.analyst.of_root(*root)),
            Source::Global(_) => match reads.next() {
                Some(Read::Guess(owner, ty)) => {
                    let value = self.read_global(&Read::Load(owner.clone(), Ty::ANY));
                    self.guard(value, *ty, |builder, _| {
                        builder.exit_at(frame, at, registers, Blame::Global(owner.clone()))
                    })
                }
                Some(read) => self.read_global(read),
                None => self.unreachable(Ty::ANY),
            },
        };
        let operands: SmallVec<[Val; 4]> = op.sources().iter().map(&mut operand).collect();
        match op {
            link::Op::Move { dst, .. } => registers[usize::from(*dst)] = operands[0].clone(),
            link::Op::Check { src, name } => {
                let assigned = self.check_assigned(operands[0].clone(), name);
                if let Source::Reg(reg) = src {
                    registers[usize::from(*reg)] = assigned;
                }
            }
            link::Op::SetGlobal { binding, .. } => {
                let value = operands[0].clone();
                self.analyst.rely_on_meaning(binding);
                // A variable that has neither a type nor a value yet may still be given a type.
                let declared = binding.declared_type.get();
                let is_settled = declared != TypeId::ANY || binding.get().is_some();
                if binding.state.get() == State::Variable && is_settled && self.analyst.fits(value.ty(), declared) {
                    binding.is_written_unchecked.set(true);
                    let tagged = self.tagged(value);
                    let words = self.words(&[tagged]);
                    self.emit(Op::StoreGlobal(global(binding)), &words, &[]);
                } else {
                    let [module, name] = self.name_of(binding);
                    self.call_intrinsic(&instructions::SET_GLOBAL, &[module, name, value], Ty::ANY);
                }
            }
            link::Op::Jump { target } => self.go_to(frame, Some(at), *target, std::mem::take(registers)),
            link::Op::Branch { test, when, target } => {
                let context = self.context;
                for (block, outcome) in
                    self.test(operands[0].clone()).into_iter().zip([true, false]).filter(|(block, _)| block.is_some())
                {
                    (self.block, self.context) = (block, context);
                    let mut registers = registers.clone();
                    if let Source::Reg(reg) = test {
                        registers[usize::from(*reg)] = Val::Known(self.analyst.of_value(Value::bool(outcome)));
                    }
                    self.go_to(frame, Some(at), if outcome == *when { *target } else { at + 1 }, registers);
                }
            }
            link::Op::Call { dst, .. } | link::Op::Builtin { dst, .. } => {
                return self.step_call(frame, at, *dst, &operands, registers);
            }
            link::Op::Return { .. } => {
                frame.returns.extend(self.block.take().map(|block| (block, operands[0].clone())))
            }
            link::Op::Throw { .. } => drop(self.call_primitive(Primitive::Throw, &operands, Ty::NEVER)),
        }
        self.block.is_some()
    }

    fn step_call(&mut self, frame: &mut Frame, at: usize, dst: u16, args: &[Val], registers: &mut [Val]) -> bool {
        let (analysis, context) = (frame.analysis.clone(), self.context);
        let site = &analysis.sites[at];
        let Some(plan) = &site.plan else {
            self.end(End::Unreachable, &[], &[]);
            return false;
        };
        let may_exit = self.leaves_at_random || site.rechecks || site.guess.is_some() || plan.is_speculative();
        if may_exit {
            self.suspended.push(Self::snapshot(frame, at, true, registers));
        }
        let mut outcomes = Paths::new();
        for (block, result) in self.call(plan, args) {
            (self.block, self.context) = (Some(block), context);
            let mut result = self.cast(result, plan.result);
            if site.rechecks {
                self.exit_if_outdated(|builder| builder.exit_after_call(result.clone(), Blame::Nothing));
            }
            if let Some(guess) = site.guess {
                result = self.guard(result, guess, Self::exit_with_wrong_result);
            }
            outcomes.extend(self.block.take().map(|block| (block, result)));
        }
        if may_exit {
            self.suspended.pop();
        }
        let mut outcomes = self.merge_alike(outcomes);
        if outcomes.len() > 1 && !Self::has_short_tail(&analysis, at) {
            let ty = outcomes.iter().fold(Ty::NEVER, |joined, (_, result)| self.analyst.join(joined, result.ty()));
            let expected = site.guess.unwrap_or(plan.result);
            let ty = if self.analyst.is_within(ty, expected) { ty } else { expected };
            let result = self.merge_values(outcomes, ty);
            outcomes = self.block.take().map(|block| (block, result)).into_iter().collect();
        }
        let last = outcomes.pop();
        for (block, result) in outcomes {
            (self.block, self.context) = (Some(block), context);
            let mut registers = registers.to_vec();
            registers[usize::from(dst)] = result;
            if self.advance(frame, at, &mut registers) {
                self.walk(frame, at + 1, registers);
            }
        }
        let Some((block, result)) = last else { return false };
        (self.block, self.context, registers[usize::from(dst)]) = (Some(block), context, result);
        true
    }

    /// Whether the rest of a block is cheap enough to build once for each type that the call `at` gives.
    fn has_short_tail(analysis: &Analysis, at: usize) -> bool {
        let tail = at + 1..analysis.flow.instructions(analysis.flow.block_of(at)).end;
        tail.len() <= LONGEST_SEPARATE_TAIL
            && analysis.sites[tail].iter().map(|site| site.cost).sum::<u32>() <= 2 * LONGEST_SEPARATE_TAIL as u32
    }

    /// The blocks for when a condition is true and false.
    fn test(&mut self, condition: Val) -> [Option<BlockId>; 2] {
        let boolean = self.analyst.exact(TypeId::BOOL);
        let condition = self.guard(condition, boolean, |builder, value| {
            builder.call_intrinsic(&instructions::NOT_BOOLEAN, &[value], Ty::NEVER);
        });
        let (bit, zero) = (self.word(&condition), self.function.constant(0));
        self.branch(Binary::Ne, bit, zero)
    }

    fn check_assigned(&mut self, value: Val, name: &Source) -> Val {
        let unassigned = self.analyst.of_value(Value::UNASSIGNED);
        if !self.analyst.is_within(unassigned, value.ty()) {
            return value;
        }
        let name = if let Source::Const(root) = name { self.analyst.of_root(*root) } else { unassigned };
        let assigned = self.analyst.filter(value.ty(), |_, member| member != unassigned);
        let (is_set, zero) = (self.is_assigned(&value), self.function.constant(0));
        let blocks = self.branch(Binary::Ne, is_set, zero);
        self.unless(blocks, |builder| {
            drop(builder.call_intrinsic(&instructions::UNDEFINED, &[Val::Known(name)], Ty::NEVER))
        });
        self.cast(value, assigned)
    }

    pub(super) fn read_global(&mut self, read: &Read) -> Val {
        match read {
            Read::Known(ty) => Val::Known(*ty),
            Read::Load(owner, ty) | Read::Guess(owner, ty) => {
                let tagged = self.compute(Simple::LoadGlobal(global(owner)), &[], Cell::Tagged);
                self.cast(Val::Tagged(Ty::ANY, tagged), *ty)
            }
            Read::Late(binding) => {
                let args = self.name_of(binding);
                self.call_primitive(Primitive::GetGlobal, &args, Ty::ANY)
            }
        }
    }

    fn name_of(&mut self, binding: &Binding) -> [Val; 2] {
        [Value::module(binding.module), Value::symbol(binding.name)]
            .map(|value| Val::Known(self.analyst.of_value(value)))
    }
}
