//! Writes threaded code for a function whose values have their slots.

mod assembler;
mod elements;
mod instructions;
mod jumps;
mod select;

use crate::heap::Cell;
use crate::specialize::links::Links;
use crate::threaded::typed::IN_CODE;
use crate::threaded::{Catch, Code, LiveSlot, Origin};
use crate::vm::Vm;
use assembler::{Assembler, Input};
use newt_ir::{Allocation, BlockId, EXCEPTION, Function, Graph, Inst, V};
use select::Selector;
use std::any::Any;
use std::rc::Rc;

const MOST_SLOTS: usize = IN_CODE as usize / 2;

struct Emitter<'a> {
    vm: &'a mut Vm,
    function: &'a Function,
    links: &'a Links,
    graph: &'a Graph,
    allocation: &'a Allocation,
    out: Assembler,
    /// The blocks that need no code of their own, because a fused jump or the one before them does their work.
    is_absorbed: Vec<bool>,
    /// The slots that calls need for their arguments.
    argument_slots: usize,
}

impl Vm {
    /// Gives the code, and its listing if that is wanted. `None` if the frame is too large for operands to address.
    pub(crate) fn emit(&mut self, (mut function, links): (Function, Links), lists: bool) -> Option<(Code, String)> {
        let graph = function.optimize();
        Selector { function: &mut function, links: &links }.select_instructions(&graph);
        let allocation = function.allocate(&graph);
        if allocation.slot_count >= MOST_SLOTS {
            return None;
        }
        let (out, is_absorbed) = (Assembler::new(function.blocks.len(), lists), vec![false; function.blocks.len()]);
        let mut emitter = Emitter {
            vm: self,
            function: &function,
            links: &links,
            graph: &graph,
            allocation: &allocation,
            out,
            is_absorbed,
            argument_slots: 0,
        };
        let offsets = emitter.blocks();
        let (live, slots) = (emitter.live_slots(&offsets), usize::from(emitter.next_frame()) + emitter.argument_slots);
        let Emitter { out, .. } = emitter;
        if slots >= MOST_SLOTS {
            return None;
        }
        self.specializer.kept.extend(links.targets.iter().map(|target| target.clone() as Rc<dyn Any>));
        self.specializer.kept.extend(links.exits.iter().map(|exit| exit.clone() as Rc<dyn Any>));
        let ends = out.contexts.iter().skip(1).map(|&(start, _)| start).chain([u32::MAX]);
        let mut catches: Vec<Catch> = (out.contexts.iter().zip(ends))
            .filter_map(|(&(start, context), end)| {
                let (target, slot) = (out.start_of(context.handler?)?, allocation.variable_slots[EXCEPTION] as u16);
                Some(Catch { start, end, target, slot })
            })
            .collect();
        catches.dedup_by(|later, earlier| {
            (later.start, later.target) == (earlier.end, earlier.target)
                && std::mem::replace(&mut earlier.end, later.end) > 0
        });
        let starts = out.contexts.iter().map(|&(start, context)| (start, context.place)).collect();
        let (words, listing) = out.finish();
        Some((
            Code { words, slots, catches, origin: Origin::Specialized { live, places: links.places, starts } },
            listing,
        ))
    }
}

impl<'a> Emitter<'a> {
    fn slot(&self, value: V) -> u16 {
        self.allocation.slots[value.0 as usize] as u16
    }

    fn input(&self, value: V) -> Input {
        self.function.bits(value).map_or_else(|| Input::Slot(self.slot(value)), Input::Word)
    }

    fn inputs(&self, values: &[V]) -> Vec<Input> {
        values.iter().map(|&value| self.input(value)).collect()
    }

    /// The distance from this frame to the next. The slot before that holds the return address.
    fn next_frame(&self) -> u16 {
        (self.allocation.slot_count + 1) as u16
    }

    /// The instructions of a block that take code.
    fn real_insts(&self, block: BlockId) -> impl DoubleEndedIterator<Item = &'a Inst> + use<'a> {
        let function = self.function;
        let insts = function.blocks[block].insts.iter().map(|&inst| &function.insts[inst]);
        insts.filter(|inst| inst.op.simple().is_none_or(|op| op.alias_offset().is_none()))
    }

    /// Emits everything, and gives the word that each instruction and each end of a block starts at.
    fn blocks(&mut self) -> Vec<u32> {
        let (function, layout) = (self.function, &self.allocation.layout);
        self.clear_variables();
        layout.iter().skip(1).for_each(|&block| self.is_absorbed[block] = self.only_forwards(block));
        let mut offsets = Vec::new();
        for (position, &id) in layout.iter().enumerate() {
            let block = &function.blocks[id];
            if self.is_absorbed[id] {
                offsets.resize(offsets.len() + block.insts.len() + 1, self.out.offset());
                continue;
            }
            self.out.start_block(id);
            let deferred = self
                .real_insts(id)
                .next_back()
                .filter(|last| Self::may_fuse_with_jump(last) && self.vm.profiler.is_none());
            let ticks = self.ticks(id);
            // What follows a deferred instruction counts as inside the one that it will be fused into.
            let mut inside = 0;
            for inst in block.insts.iter().map(|&inst| &function.insts[inst]) {
                offsets.push(self.out.offset() + inside);
                if deferred.is_some_and(|deferred| std::ptr::eq(deferred, inst)) {
                    inside = 1;
                } else {
                    self.instruction(inst);
                }
                if ticks.iter().any(|&last| std::ptr::eq(last, inst)) {
                    self.out.put(crate::profile::tick, &[], &[]);
                }
            }
            offsets.push(self.out.offset() + inside);
            self.end_block(id, deferred, &layout[position + 1..]);
        }
        offsets.push(self.out.offset());
        offsets
    }

    /// While profiling: the instructions that end a piece of one of the program's lines.
    fn ticks(&self, block: BlockId) -> Vec<&'a Inst> {
        let line = |inst: &Inst| self.links.program_lines(inst.context).next();
        let insts: Vec<&Inst> = self.vm.profiler.iter().flat_map(|_| self.real_insts(block)).collect();
        insts.chunk_by(|a, b| line(a) == line(b)).filter_map(|piece| piece.last().copied()).collect()
    }

    /// The variables that may hold references, with their slots.
    fn traced_variables(&self) -> impl Iterator<Item = (Cell, usize)> {
        let slots = self.allocation.variable_slots.iter().copied();
        self.function.variables.iter().copied().zip(slots).filter(|&(cell, _)| cell != Cell::Raw)
    }

    /// The collector reads the variables whether or not they have been stored to.
    fn clear_variables(&mut self) {
        let moves: Vec<(u16, Input)> = self.traced_variables().map(|(_, slot)| (slot as u16, Input::Word(0))).collect();
        self.moves(&moves, None);
    }

    fn live_slots(&self, offsets: &[u32]) -> Vec<LiveSlot> {
        let live_slot =
            |cell, slot: usize, start, end| LiveSlot { start, end, slot: slot as u16, is_tagged: cell == Cell::Tagged };
        let mut live: Vec<LiveSlot> =
            self.traced_variables().map(|(cell, slot)| live_slot(cell, slot, 0, u32::MAX)).collect();
        for (value, life) in
            self.allocation.lives.iter().enumerate().filter(|&(value, _)| self.function.cells[value] != Cell::Raw)
        {
            for &(first, last) in life {
                // A value is there from the instruction after the one that makes it, to the start of its last use.
                let (start, at) = (offsets[first.div_ceil(2) as usize], last as usize / 2);
                let end = if last % 2 == 0 { offsets[at] } else { offsets[at + 1].min(offsets[at] + 1) };
                live.extend(
                    (start < end)
                        .then(|| live_slot(self.function.cells[value], self.allocation.slots[value], start, end)),
                );
            }
        }
        live
    }
}
