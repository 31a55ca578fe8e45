//! Gives each innermost loop its own copy of what it uses from outside.
//!
//! A register allocator weighs a value by its uses over its whole life, and so may keep one that a hot loop needs in
//! memory because it lives long. A copy lives only in the loop, and wins. Constants that no instruction can hold in
//! itself are made once, too.
//!
//! Where there are more copies than registers, the allocator would load some and store them again on every turn. So
//! those that matter least are *stowed* in their slots, from where each use loads them.

use super::counters::Counted;
use crate::{Binary, BlockId, End, Function, Graph, InstId, Memory, Number, Op, Simple, V};
use newt_heap::Cell;
use std::cmp::Reverse;
use std::collections::BTreeMap;

/// The registers that a loop needs for the frame, and for what it works out within a turn.
const WORKING_REGISTERS: usize = 4;
/// A loop's parameters may be floats, which have other registers. So it keeps this many words in any case.
const FEWEST_KEPT: usize = 4;

/// An argument that takes a register: of an instruction, or else of the block's branch.
struct Use {
    block: BlockId,
    inst: Option<InstId>,
    index: usize,
    is_float: bool,
    /// Nothing but a branch waits for it.
    is_only_compared: bool,
}

impl Function {
    /// The machine has this many `registers` for words.
    pub(super) fn copy_invariants_into_loops(&mut self, graph: &Graph, registers: usize) {
        for looped in graph.innermost_loops() {
            // Across calls a copy would only be one more value to save.
            let is_quiet = !self.is_written_in(&looped.blocks, Memory::Storage);
            if let Some(counted) = Counted::new(self, graph, looped).filter(|_| is_quiet) {
                let taken = WORKING_REGISTERS + self.blocks[looped.head].params.len();
                self.copy_invariants(graph, &counted, registers.saturating_sub(taken).max(FEWEST_KEPT));
            }
        }
    }

    fn copy_invariants(&mut self, graph: &Graph, counted: &Counted, mut free_registers: usize) {
        let mut uses: BTreeMap<V, Vec<Use>> = BTreeMap::new();
        for used in counted.looped.blocks.iter().flat_map(|&block| self.uses_in(block)).collect::<Vec<_>>() {
            let value = *self.argument_mut(&used);
            if counted.is_invariant(value) && self.takes_register(value, used.is_float) {
                uses.entry(value).or_default().push(used);
            }
        }
        let weight = |used: &Use| {
            (1 + u32::from(counted.always_runs(graph, used.block))) * if used.is_only_compared { 1 } else { 4 }
        };
        let mut uses: Vec<(V, Vec<Use>)> = uses.into_iter().collect();
        uses.sort_by_cached_key(|(_, uses)| Reverse(uses.iter().map(weight).sum::<u32>()));
        for (value, uses) in uses {
            let (cell, is_word) = (self.cell(value), !uses.iter().any(|used| used.is_float));
            let op = if is_word && cell == Cell::Raw && free_registers == 0 { Simple::Stow } else { Simple::Copy };
            free_registers = free_registers.saturating_sub(is_word.into());
            let copy = self.new_inst(Op::Simple(op), &[value], &[cell], self.blocks[counted.preheader].context);
            self.blocks[counted.preheader].insts.push(copy);
            for used in uses {
                *self.argument_mut(&used) = self.insts[copy].results[0];
            }
        }
    }

    fn uses_in(&self, block: BlockId) -> Vec<Use> {
        let mut uses = Vec::new();
        for &id in &self.blocks[block].insts {
            let (inst, is_only_compared) = (Some(id), matches!(self.insts[id].op, Op::Simple(Simple::Check(_))));
            let (count, floats) = match &self.insts[id].op {
                // A look ahead runs too seldom for its block to deserve registers.
                Op::VectorLoop(_) => return Vec::new(),
                // The others are only for the error.
                Op::Simple(Simple::Check(_)) => (2, 0),
                Op::Simple(op) if op.alias_offset().is_some() => continue,
                op => (self.insts[id].args.len(), float_operands(op)),
            };
            uses.extend((0..count).map(|index| Use { block, inst, index, is_float: index < floats, is_only_compared }));
        }
        if let End::Branch(op) = self.blocks[block].end {
            uses.extend([0, 1].map(|index| Use {
                block,
                inst: None,
                index,
                is_float: takes_floats(op),
                is_only_compared: true,
            }));
        }
        uses
    }

    fn argument_mut(&mut self, used: &Use) -> &mut V {
        match used.inst {
            Some(inst) => &mut self.insts[inst].args[used.index],
            None => &mut self.blocks[used.block].args[used.index],
        }
    }

    fn takes_register(&self, value: V, is_float: bool) -> bool {
        self.cell(value) != Cell::Tagged && (is_float || self.bits(value).is_none())
    }
}

fn takes_floats(op: Binary) -> bool {
    op.numbers().0 != Number::Integer && op != Binary::CompareIntFloat
}

/// How many of an operation's first arguments are floats.
fn float_operands(op: &Op) -> usize {
    match op {
        Op::Simple(Simple::Binary(op) | Simple::Choose(op)) if takes_floats(*op) => 2,
        Op::Simple(Simple::MultiplyAdd(_)) => 3,
        _ => 0,
    }
}
