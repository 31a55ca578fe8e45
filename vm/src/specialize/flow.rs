//! What can be said about a function's control flow without knowing any types: blocks, loops and live registers.

use super::Analyst;
use crate::world::link;
use crate::world::link::{Body, Op, Source};
use newt_types::ModuleId;
use std::ops::Range;
use std::rc::Rc;

/// Beyond this many instructions times registers, a function stays generic.
const LARGEST_ANALYSIS: usize = 40_000_000;

pub(crate) struct Flow {
    pub ops: Rc<[Op]>,
    /// The first instruction of each block, and then the number of instructions.
    starts: Vec<usize>,
    block_of: Vec<u32>,
    /// For the blocks that a jump goes back to: the last instruction that does.
    pub loop_ends: Vec<Option<usize>>,
    /// The greatest of `loop_ends` up to each block.
    furthest_loop_ends: Vec<Option<usize>>,
    /// The innermost handler of each instruction, as the instruction that it goes to and its register.
    pub handlers: Vec<Option<(usize, u16)>>,
    /// The instructions from which every path raises an exception. Their speed does not matter.
    pub is_doomed: Vec<bool>,
    /// The calls of functions that never returned when this was worked out.
    pub raises: Vec<bool>,
    /// It has promised that a call on constants may be made ahead of time.
    pub is_foldable: bool,
    /// One row of bits for each instruction: the registers that are live before it.
    live: Vec<u64>,
    row: usize,
}

fn successors(ops: &[Op], at: usize) -> impl Iterator<Item = usize> {
    match ops[at] {
        Op::Jump { target } => [Some(target), None],
        Op::Branch { target, .. } => [Some(target), Some(at + 1)],
        Op::Return { .. } | Op::Throw { .. } => [None, None],
        _ => [Some(at + 1), None],
    }
    .into_iter()
    .flatten()
}

impl Flow {
    pub fn block_count(&self) -> usize {
        self.starts.len() - 1
    }

    pub fn block_of(&self, at: usize) -> usize {
        self.block_of[at] as usize
    }

    pub fn instructions(&self, block: usize) -> Range<usize> {
        self.starts[block]..self.starts[block + 1]
    }

    pub fn has_loop(&self) -> bool {
        self.loop_ends.iter().any(Option::is_some)
    }

    pub fn is_in_loop(&self, at: usize) -> bool {
        self.furthest_loop_ends[self.block_of(at)] >= Some(at)
    }

    pub fn is_live(&self, at: usize, reg: usize) -> bool {
        self.live[at * self.row + reg / 64] >> (reg % 64) & 1 != 0
    }

    /// Whether a register's value from before the call `at` is needed after it, by the next instruction or a handler.
    pub fn is_live_across(&self, at: usize, reg: usize) -> bool {
        (self.is_live(at + 1, reg) && self.ops[at].destination() != Some(reg as u16))
            || self.handlers[at].is_some_and(|(target, exception)| reg != exception.into() && self.is_live(target, reg))
    }

    fn find_live_registers(&mut self) {
        let (row, mut before) = (self.row, vec![0; self.row]);
        let mut changed = true;
        while std::mem::take(&mut changed) {
            for at in (0..self.ops.len()).rev() {
                before.fill(0);
                let mut include = |from: usize, without: Option<u16>| {
                    for (word, bits) in before.iter_mut().enumerate() {
                        let killed =
                            without.filter(|&reg| usize::from(reg) / 64 == word).map_or(0, |reg| 1 << (reg % 64));
                        *bits |= self.live[from * row + word] & !killed;
                    }
                };
                successors(&self.ops, at).for_each(|next| include(next, self.ops[at].destination()));
                self.handlers[at].into_iter().for_each(|(target, exception)| include(target, Some(exception)));
                for source in self.ops[at].sources() {
                    if let Source::Reg(reg) = source {
                        before[usize::from(*reg) / 64] |= 1 << (reg % 64);
                    }
                }
                let known = &mut self.live[at * row..][..row];
                changed |= *known != *before;
                known.copy_from_slice(&before);
            }
            changed &= self.has_loop();
        }
    }
}

impl Analyst<'_> {
    /// `None` for a function that is too large to specialize, or that cannot be linked.
    pub(crate) fn flow(&mut self, body: &Body) -> Option<Rc<Flow>> {
        if let Some(flow) = body.flow.get() {
            return Some(flow.clone());
        }
        let ops =
            self.quietly(|vm| link::ops(vm, body)).filter(|ops| ops.len() * body.registers() <= LARGEST_ANALYSIS)?;
        let count = ops.len();
        let (mut is_start, mut loop_end) = (body.turning_points(&ops), vec![None; count]);
        is_start[0] = true;
        is_start.push(true);
        let mut handlers = vec![None; count];
        for handler in body.function().handlers.iter().rev() {
            let (range, target) = (handler.start.0 as usize..handler.end.0 as usize, handler.target.0 as usize);
            [range.start, range.end, target].into_iter().for_each(|at| is_start[at] = true);
            loop_end[target] = loop_end[target].max((target < range.end).then(|| range.end - 1));
            handlers[range].fill(Some((target, handler.exception.0)));
        }
        for (at, op) in ops.iter().enumerate() {
            if let Op::Jump { target } | Op::Branch { target, .. } = *op {
                is_start[target] = true;
                loop_end[target] = loop_end[target].max((target <= at).then_some(at));
            }
            is_start[at + 1] |=
                matches!(op, Op::Jump { .. } | Op::Branch { .. } | Op::Return { .. } | Op::Throw { .. });
        }
        let starts: Vec<usize> = (0..=count).filter(|&at| is_start[at]).collect();
        let block_of =
            starts.windows(2).zip(0..).flat_map(|(pair, block)| (pair[0]..pair[1]).map(move |_| block)).collect();
        // Finding out costs loading methods. It pays for the last call of a path that other paths go around.
        let first_branch = ops.iter().position(|op| matches!(op, Op::Branch { .. })).unwrap_or(count);
        let is_last = |at: usize| {
            is_start[at + 1] || !matches!(ops[at + 1], Op::Call { .. } | Op::Builtin { .. } | Op::Branch { .. })
        };
        let raises: Vec<bool> =
            (0..count).map(|at| is_last(at) && self.is_raising_call(&ops[at], at > first_branch)).collect();
        let is_foldable = ops.iter().any(|op| match op.sources() {
            [Source::Global(callee)] => {
                callee.module == ModuleId::BASE && self.symbols.name(callee.name) == "assume_foldable"
            }
            _ => false,
        });
        let mut is_doomed = vec![false; count];
        for at in (0..count).rev() {
            let leads_to_raise =
                !matches!(ops[at], Op::Return { .. }) && successors(&ops, at).all(|next| is_doomed[next]);
            is_doomed[at] = raises[at] || leads_to_raise;
        }
        let row = body.registers().div_ceil(64);
        let loop_ends: Vec<Option<usize>> = starts[..starts.len() - 1].iter().map(|&start| loop_end[start]).collect();
        let furthest_loop_ends = loop_ends.iter().scan(None, |furthest, &end| {
            *furthest = end.max(*furthest);
            Some(*furthest)
        });
        let furthest_loop_ends = furthest_loop_ends.collect();
        let live = vec![0; row * (count + 1)];
        let mut flow = Flow {
            ops,
            starts,
            block_of,
            loop_ends,
            furthest_loop_ends,
            handlers,
            is_doomed,
            raises,
            is_foldable,
            live,
            row,
        };
        flow.find_live_registers();
        Some(body.flow.get_or_init(|| Rc::new(flow)).clone())
    }
}
