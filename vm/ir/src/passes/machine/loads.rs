//! Moves the loads of elements in a loop to where they cost least.

use super::counters::Counted;
use crate::graph::Loop;
use crate::{Access, Binary, BlockId, Function, Graph, InstId, Memory, Op, Simple, V};
use newt_heap::Cell;

/// One word, or one tagged value, of an element.
#[derive(Clone, Copy, PartialEq)]
struct Part {
    access: Access,
    word: u16,
    base: V,
}

impl Function {
    /// `for x in array` loads its first element before the loop, and each of the others before the jump back. Loaded at
    /// the head instead, the element takes no registers from turn to turn, and the loop may be vectorized.
    pub(super) fn load_at_heads(&mut self, graph: &Graph) {
        for &Loop { head, .. } in &graph.loops {
            for index in (0..self.blocks[head].params.len()).rev() {
                self.load_at_head(head, &graph.predecessors[head], index);
            }
        }
    }

    fn load_at_head(&mut self, head: BlockId, predecessors: &[BlockId], index: usize) -> Option<()> {
        let loaded = |&block: &BlockId| self.loaded_last(block, self.blocks[block].args[index]);
        let (parts, positions): (Vec<Part>, Vec<V>) = predecessors.iter().map(loaded).collect::<Option<_>>()?;
        let part = Some(parts[0]).filter(|first| parts.iter().all(|part| part == first))?;
        let (counter, offset) = self.blocks[head].params.iter().enumerate().find_map(|(index, &param)| {
            let distance =
                |(&block, &position): (&BlockId, &V)| self.distance(self.blocks[block].args[index], position);
            let mut offsets = predecessors.iter().zip(&positions).map(distance);
            let offset = offsets.next()??;
            offsets.all(|other| other == Some(offset)).then_some((param, offset))
        })?;

        let (param, context, offset) =
            (self.blocks[head].params[index], self.blocks[head].context, self.constant(offset));
        let position =
            self.new_inst(Op::Simple(Simple::Binary(Binary::Add)), &[counter, offset], &[Cell::Raw], context);
        let load = self.load_part(part, self.insts[position].results[0], self.cell(param), head);
        self.blocks[head].insts.splice(..0, [position, load]);
        self.replace(param, self.insts[load].results[0]);
        self.remove_parameter(head, index, predecessors);
        Some(())
    }

    /// The element that a value is, and its position, if a block loads it and then leaves it alone.
    fn loaded_last(&self, block: BlockId, value: V) -> Option<(Part, V)> {
        let (id, insts) = (self.defining_inst(value)?, &self.blocks[block].insts);
        let (part, position) = self.part_loaded(id, value)?;
        let later = &insts[insts.iter().position(|&inst| inst == id)? + 1..];
        let disturbs =
            |&inst: &InstId| [part.access.memory(), Memory::Storage].iter().any(|&it| self.insts[inst].writes(it));
        (!later.iter().any(disturbs)).then_some((part, position))
    }

    fn part_loaded(&self, load: InstId, value: V) -> Option<(Part, V)> {
        let inst = &self.insts[load];
        let Op::Simple(Simple::Element { access, words }) = &inst.op else { return None };
        let word = words[inst.results.iter().position(|&result| result == value)?];
        // Once an access is split, its displacement is in its position.
        let access = Access { displacement: 0, ..*access };
        Some((Part { access, word, base: self.resolve(inst.args[0]) }, self.resolve(inst.args[1])))
    }

    fn load_part(&mut self, Part { access, word, base }: Part, position: V, cell: Cell, block: BlockId) -> InstId {
        let op = Op::Simple(Simple::Element { access, words: [word][..].into() });
        self.new_inst(op, &[base, position], &[cell], self.blocks[block].context)
    }

    /// The constant that `to` is more than `from`.
    fn distance(&self, from: V, to: V) -> Option<u64> {
        let ((from, a), (to, b)) = (self.as_sum(self.resolve(from)), self.as_sum(to));
        (from == to).then(|| b.wrapping_sub(a))
    }

    /// Keeps in a register the element that each turn stores and the next one loads, as dynamic programming does.
    pub(super) fn carry_stored_elements(&mut self, graph: &Graph) {
        for counted in graph.innermost_loops().filter_map(|it| Counted::new(self, graph, it)).collect::<Vec<_>>() {
            // Only what comes before any check is sure to be loaded in the first turn.
            let head = self.blocks[counted.looped.head].insts.iter().copied();
            for load in head.take_while(|&inst| !self.insts[inst].op.has_effect()).collect::<Vec<_>>() {
                self.carry(graph, &counted, load);
            }
        }
    }

    fn carry(&mut self, graph: &Graph, counted: &Counted, load: InstId) -> Option<()> {
        let (head, value) = (counted.looped.head, *self.insts[load].results.first()?);
        let (part, position) = self.part_loaded(load, value).filter(|(part, _)| part.access.is_scalar())?;
        let mut stores = (counted.looped.blocks.iter())
            .flat_map(|&block| self.blocks[block].insts.iter().map(move |&inst| (block, inst)))
            .filter(|&(_, inst)| self.insts[inst].writes(part.access.memory()));
        let (Some((block, store)), None) = (stores.next(), stores.next()) else { return None };
        let (Op::SetElement { access, .. }, &[base, stored_at, stored]) =
            (&self.insts[store].op, &self.insts[store].args[..])
        else {
            return None;
        };
        let is_same_array = (access.element_type, base) == (part.access.element_type, part.base);
        if !is_same_array || !counted.is_invariant(base) || !counted.always_runs(graph, block) {
            return None;
        }
        let (ahead, line) = (self.distance(position, stored_at)?, counted.line(self, counted.preheader, position)?);
        if ahead == 0 || self.bits(line.slope) != Some(ahead) {
            return None;
        }
        let first = self.load_part(part, line.first, Cell::Raw, counted.preheader);
        let before = &mut self.blocks[counted.preheader];
        before.insts.push(first);
        before.args.push(self.insts[first].results[0]);
        counted.latches.iter().for_each(|&latch| self.blocks[latch].args.push(stored));
        let carried = self.add_param(head, Cell::Raw);
        self.replace(value, carried);
        self.blocks[head].insts.retain(|&inst| inst != load);
        Some(())
    }

    /// Moves a load at the head of a loop down to the one block that needs it.
    pub(super) fn sink_loads(&mut self, graph: &Graph) {
        let uses = self.use_counts(&graph.order);
        for looped in graph.innermost_loops() {
            for load in self.blocks[looped.head].insts.clone() {
                let (Op::Simple(Simple::Element { access, .. }), &[value]) =
                    (&self.insts[load].op, &self.insts[load].results[..])
                else {
                    continue;
                };
                let has_all_uses = |&&block: &&BlockId| {
                    self.used_in(block).filter(|&used| used == value).count() == uses[value.0 as usize] as usize
                };
                let is_quiet =
                    [access.memory(), Memory::Storage].iter().all(|&it| !self.is_written_in(&looped.blocks, it));
                if let Some(&user) = looped.blocks[1..].iter().find(has_all_uses).filter(|_| is_quiet) {
                    self.blocks[looped.head].insts.retain(|&inst| inst != load);
                    self.blocks[user].insts.insert(0, load);
                }
            }
        }
    }
}
