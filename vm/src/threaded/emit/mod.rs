//! Writes threaded code for a function whose values have their slots.

mod assembler;
mod elements;
mod instructions;
mod jumps;
mod select;
#[cfg(native)]
mod stubs;

pub(crate) use select::Selector;
#[cfg(native)]
pub(crate) use stubs::stubs;

use crate::heap::Cell;
#[cfg(native)]
use crate::native;
use crate::specialize::links::Links;
use crate::threaded::typed::IN_CODE;
use crate::threaded::{Catch, Code, LiveSlot, Origin};
use crate::vm::Vm;
use assembler::{Assembler, Input};
use newt_ir::{Allocation, BlockId, ENTRY, EXCEPTION, Function, Graph, Inst, V};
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

/// Gives the code, and its listing if that is wanted. `None` if the frame is too large for operands to address.
pub(crate) fn emit(vm: &mut Vm, (mut function, links): (Function, Links), lists: bool) -> Option<(Code, String)> {
    let graph = function.optimize();
    let mut selector = Selector { function: &mut function, links: &links };
    selector.prepare(&graph);
    if vm.profiler.is_some() {
        selector.insert_ticks(&graph);
    }
    #[cfg(native)]
    let unfused = native::is_enabled(vm).then(|| selector.function.clone());
    selector.select_instructions(&graph);
    let allocation = function.allocate(&graph, true);
    let mut emitter = Emitter::new(vm, &function, &links, &graph, &allocation, lists)?;
    let offsets = emitter.blocks();
    #[cfg(native)]
    let starts = allocation.layout.iter().filter_map(|&block| Some((emitter.out.start_of(block)?, block))).collect();
    let (code, listing) = emitter.finish(offsets)?;
    vm.specializer.kept.extend(links.targets.iter().map(|target| target.clone() as Rc<dyn Any>));
    vm.specializer.kept.extend(links.exits.iter().map(|exit| exit.clone() as Rc<dyn Any>));
    #[cfg(native)]
    if let Some(function) = unfused {
        native::Promotion::attach(vm, &code, function, links, allocation, starts);
    }
    Some((code, listing))
}

impl<'a> Emitter<'a> {
    fn new(
        vm: &'a mut Vm,
        function: &'a Function,
        links: &'a Links,
        graph: &'a Graph,
        allocation: &'a Allocation,
        lists: bool,
    ) -> Option<Self> {
        let (out, is_absorbed) = (Assembler::new(function.blocks.len(), lists), vec![false; function.blocks.len()]);
        let emitter = Emitter { vm, function, links, graph, allocation, out, is_absorbed, argument_slots: 0 };
        (allocation.slot_count < MOST_SLOTS).then_some(emitter)
    }

    /// `offsets` has the word that each instruction and each end of a block starts at.
    fn finish(self, mut offsets: Vec<u32>) -> Option<(Code, String)> {
        offsets.push(self.out.offset());
        let (live, slots) = (self.live_slots(&offsets), usize::from(self.next_frame()) + self.argument_slots);
        let Emitter { out, allocation, links, .. } = self;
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
        let origin = Origin::Specialized { live, places: links.places.clone(), starts };
        (slots < MOST_SLOTS).then(|| (Code::new(words, slots, catches, origin), listing))
    }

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
        let layout = &self.allocation.layout;
        self.clear_variables();
        layout.iter().skip(1).for_each(|&block| self.is_absorbed[block] = self.only_forwards(block));
        let mut offsets = Vec::new();
        for (position, &id) in layout.iter().enumerate() {
            self.block(id, &layout[position + 1..], &mut offsets);
        }
        offsets
    }

    /// `rest` are the blocks still to come.
    fn block(&mut self, id: BlockId, rest: &[BlockId], offsets: &mut Vec<u32>) {
        let (function, block) = (self.function, &self.function.blocks[id]);
        if self.is_absorbed[id] {
            return offsets.resize(offsets.len() + block.insts.len() + 1, self.out.offset());
        }
        // The first instruction is replaced when the code is promoted, so no loop may go back to it.
        if self.out.offset() == 0 && id != ENTRY {
            self.moves(&[], Some(id));
        }
        self.out.start_block(id);
        let deferred = self.real_insts(id).next_back().filter(|last| Self::may_fuse_with_jump(last));
        // What follows a deferred instruction counts as inside the one that it will be fused into.
        let mut inside = 0;
        for inst in block.insts.iter().map(|&inst| &function.insts[inst]) {
            offsets.push(self.out.offset() + inside);
            if deferred.is_some_and(|deferred| std::ptr::eq(deferred, inst)) {
                inside = 1;
            } else {
                self.instruction(inst);
            }
        }
        offsets.push(self.out.offset() + inside);
        self.end_block(id, deferred, rest);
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
