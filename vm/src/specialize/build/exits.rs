//! The ways out to generic code, each with the registers of the function and of the calls inlined in it.

use super::values::Val;
use super::{Builder, Frame};
use crate::heap::Cell;
use crate::specialize::links::{Blame, Exit, ExitFrame};
use newt_ir::{Binary, End, Global, Simple};
use std::rc::Rc;

impl Builder<'_, '_> {
    /// The registers that generic code needs to go on at an instruction, or after it.
    pub(super) fn snapshot(frame: &Frame, at: usize, is_after: bool, registers: &[Val]) -> (ExitFrame, Vec<Val>) {
        let flow = &frame.analysis.flow;
        let is_needed = |&reg: &usize| if is_after { flow.is_live_across(at, reg) } else { flow.is_live(at, reg) };
        let (numbers, values) =
            (0..registers.len()).filter(is_needed).map(|reg| (reg as u16, registers[reg].clone())).unzip();
        (ExitFrame { body: frame.instance.callee.body.clone(), instruction: at, is_after, registers: numbers }, values)
    }

    pub(super) fn exit_at(&mut self, frame: &Frame, at: usize, registers: &[Val], blame: Blame) {
        let mut frames = self.suspended.clone();
        frames.push(Self::snapshot(frame, at, false, registers));
        self.exit(frames, blame);
    }

    /// Takes the way out that `leave` builds if a definition has since revoked this code.
    pub(super) fn exit_if_outdated(&mut self, leave: impl FnOnce(&mut Self)) {
        let flag = Global(self.root.validity.revoked_flag() as u64);
        let flag = self.compute(Simple::LoadGlobal(flag), &[], Cell::Tagged);
        let (is_revoked, zero) = (self.compute(Simple::Word(1), &[flag], Cell::Raw), self.function.constant(0));
        let blocks = self.branch(Binary::Eq, is_revoked, zero);
        self.unless(blocks, leave);
    }

    pub(super) fn exit_at_random(&mut self, frame: &Frame, at: usize, registers: &[Val]) {
        let boolean = self.analyst.exact(newt_types::TypeId::BOOL);
        let leaves = self.call_intrinsic(&crate::tiering::stress::LEAVES_HERE, &[], boolean);
        let (bit, zero) = (self.word(&leaves), self.function.constant(0));
        let blocks = self.branch(Binary::Eq, bit, zero);
        self.unless(blocks, |builder| builder.exit_at(frame, at, registers, Blame::Nothing));
    }

    pub(super) fn exit_with_wrong_result(&mut self, result: Val) {
        self.exit_after_call(result, Blame::Result);
    }

    /// Leaves for generic code, where the innermost call has just given `result`.
    pub(super) fn exit_after_call(&mut self, result: Val, blame: Blame) {
        let mut frames = self.suspended.clone();
        if let Some((frame, values)) = frames.last_mut() {
            frame.registers.extend(frame.body.flow.get().and_then(|flow| flow.ops[frame.instruction].destination()));
            values.push(result);
            self.exit(frames, blame);
        }
    }

    fn exit(&mut self, frames: Vec<(ExitFrame, Vec<Val>)>, blame: Blame) {
        let (frames, values): (Vec<_>, Vec<_>) = frames.into_iter().unzip();
        let (operands, forms) = self.operands(&values.concat());
        let exit = self.links.exits.add(Rc::new(Exit { frames, blame, instance: self.root.clone() }));
        self.end(End::Exit(exit, forms), &operands, &[]);
    }
}
