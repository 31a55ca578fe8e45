//! The handlers of `try`. No value flows into one, so the registers that it needs are kept in variables, their homes.

use super::values::Val;
use super::{Builder, Frame};
use crate::heap::Cell;
use crate::specialize::lattice::Ty;
use crate::specialize::links::Blame;
use newt_ir::{BlockId, EXCEPTION, Op, Values};
use std::rc::Rc;

pub(super) struct Handler {
    pub block: BlockId,
    /// The registers that it needs, each with its type and the first of its variables.
    homes: Rc<[(usize, Ty, usize)]>,
}

impl Builder<'_, '_> {
    /// Stores the registers that the handler of `to` needs, as far as they have changed since `from`.
    pub(super) fn update_homes(&mut self, frame: &mut Frame, from: Option<usize>, to: usize, registers: &[Val]) {
        let flow = frame.analysis.flow.clone();
        let Some(key) = flow.handlers[to] else { return };
        let changed = from.filter(|&from| flow.handlers[from] == Some(key)).map(|from| flow.ops[from].destination());
        if changed.is_none() {
            self.context.handler = None;
        }
        for &(reg, ty, first) in self.handler(frame, key).homes.clone().iter() {
            if changed.is_none_or(|dst| dst == Some(reg as u16)) {
                for (index, leaf) in self.flatten(registers[reg].clone(), ty).into_iter().enumerate() {
                    self.emit(Op::StoreVariable(first + index), &[leaf], &[]);
                }
            }
        }
        self.context.handler = Some(self.handler(frame, key).block);
    }

    pub(super) fn handler<'f>(&mut self, frame: &'f mut Frame, key: (usize, u16)) -> &'f Handler {
        if !frame.handlers.contains_key(&key) {
            let (analysis, (target, exception)) = (frame.analysis.clone(), key);
            let entry = analysis.entries[analysis.flow.block_of(target)].as_deref().unwrap_or_default();
            let (block, outer) = (self.function.new_block(), (self.block, self.context));
            (self.block, self.context.handler) = (Some(block), None);
            self.function.handlers.push(block);
            if self.function.variables.is_empty() {
                self.function.variables.push(Cell::Tagged);
            }
            let (mut homes, mut registers) = (Vec::new(), Vec::new());
            for (reg, &ty) in entry.iter().enumerate() {
                let (mut first, cells) = (EXCEPTION, self.cells(ty));
                if reg != exception.into() && !cells.is_empty() {
                    first = self.function.variables.len();
                    self.function.variables.extend(&cells);
                    homes.push((reg, ty, first));
                }
                let leaves: Values =
                    (first..).zip(cells).map(|(it, cell)| self.emit(Op::LoadVariable(it), &[], &[cell])[0]).collect();
                registers.push(self.assemble(ty, &mut leaves.into_iter()));
            }
            frame.handlers.insert(key, Handler { block, homes: homes.into() });
            // The call that threw may have made a definition first.
            if frame.instance.callee.body.is_statement() || analysis.sites.iter().any(|site| site.rechecks) {
                self.exit_if_outdated(|builder| builder.exit_at(frame, target, &registers, Blame::Nothing));
            }
            self.go_to(frame, None, target, registers);
            (self.block, self.context) = outer;
        }
        &frame.handlers[&key]
    }
}
