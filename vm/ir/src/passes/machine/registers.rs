//! Gives each innermost loop its own copy of what it uses from outside.
//!
//! A register allocator weighs a value by its uses over its whole life, and so may keep one that a hot loop needs in
//! memory because it lives long. A copy lives only in the loop, and wins. Constants that no instruction can hold in
//! itself are made once, too.

use super::counters::Counted;
use crate::{Binary, End, Function, Graph, Memory, Number, Op, Simple, V};
use newt_heap::Cell;
use rustc_hash::FxHashMap;

impl Function {
    pub(super) fn copy_invariants_into_loops(&mut self, graph: &Graph) {
        for looped in graph.innermost_loops() {
            // Across calls a copy would only be one more value to save.
            let is_quiet = !self.is_written_in(&looped.blocks, Memory::Storage);
            let Some(counted) = Counted::new(self, graph, looped).filter(|_| is_quiet) else { continue };
            let mut copies = FxHashMap::default();
            let mut copy = |function: &mut Function, value: V, is_float: bool| {
                if !counted.is_invariant(value) || !function.takes_register(value, is_float) {
                    return value;
                }
                *copies.entry(value).or_insert_with(|| {
                    let context = function.blocks[counted.preheader].context;
                    let inst = function.new_inst(Op::Simple(Simple::Copy), &[value], &[function.cell(value)], context);
                    function.blocks[counted.preheader].insts.push(inst);
                    function.insts[inst].results[0]
                })
            };
            for &block in &looped.blocks {
                for inst in self.blocks[block].insts.clone() {
                    let (count, floats) = match &self.insts[inst].op {
                        // The others are only for the error.
                        Op::Simple(Simple::Check(_)) => (2, 0),
                        Op::Simple(op) if op.alias_offset().is_some() => continue,
                        op => (self.insts[inst].args.len(), float_operands(op)),
                    };
                    for index in 0..count {
                        self.insts[inst].args[index] = copy(self, self.insts[inst].args[index], index < floats);
                    }
                }
                if let End::Branch(op) = self.blocks[block].end {
                    for index in 0..2 {
                        self.blocks[block].args[index] = copy(self, self.blocks[block].args[index], takes_floats(op));
                    }
                }
            }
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
