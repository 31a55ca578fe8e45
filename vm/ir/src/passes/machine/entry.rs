//! Makes a function start in the middle, so that a loop that is running can go on in other code.

use super::copying::{Alternatives, Homes};
use crate::graph::Loop;
use crate::{Allocation, Block, BlockId, ENTRY, End, Function, Graph, Op, V};
use std::collections::BTreeSet;

impl Function {
    /// Makes the function start at a block, with its parameters in the slots that `frame` has what is live there in.
    pub fn start_at(&mut self, start: BlockId, frame: &Allocation) {
        let graph = Graph::new(self);
        self.keep_payload_words_local(&graph);
        let (live, own) = (self.live_into(&graph, start), self.blocks[start].params.clone());
        let context = self.blocks[start].context;
        self.blocks[ENTRY] = Block { context, ..Block::default() };
        self.parameter_slots.clear();
        let parameter = |function: &mut Function, slot: usize, cell| {
            function.parameter_slots.push(slot);
            function.add_param(ENTRY, cell)
        };
        for (variable, &slot) in frame.variable_slots.iter().enumerate() {
            let held = parameter(self, slot, self.variables[variable]);
            let store = self.new_inst(Op::StoreVariable(variable), &[held], &[], context);
            self.blocks[ENTRY].insts.push(store);
        }
        let mut take = |value: V| {
            let cell = self.cell(value);
            parameter(self, frame.slots[value.0 as usize], cell)
        };
        let args: Vec<V> = own.into_iter().map(&mut take).collect();
        let mut alternatives: Alternatives = live.into_iter().map(|value| (value, [take(value)][..].into())).collect();

        self.end(ENTRY, End::Jump, &args, &[start]);
        if let Some(looped) = graph.innermost_loops().find(|looped| looped.blocks.contains(&start)) {
            self.enter_by_head(&graph, looped, start, &mut alternatives);
        }
        self.reconcile(&alternatives);
        self.check_after("start_at");
    }

    /// Keeps a loop a loop of its own, with one head, though the function now starts in it. The turn that has begun ends
    /// in a copy, and a new block before the head takes the jumps of the loops around it.
    fn enter_by_head(&mut self, graph: &Graph, looped: &Loop, start: BlockId, alternatives: &mut Alternatives) {
        let mut entries = vec![ENTRY];
        if start != looped.head {
            let copies = self.copy_blocks(&looped.blocks[1..], alternatives);
            self.redirect(ENTRY, start, copies[&start]);
            entries.extend(copies.into_values());
            // A value that is live at the start and has been copied too.
            let both = alternatives.values().filter_map(|others| Some((*others.get(1)?, others[..1].into())));
            alternatives.extend(both.collect::<Vec<_>>());
        }
        entries.extend(graph.predecessors[looped.head].iter().filter(|before| !looped.blocks.contains(before)));
        self.add_preheader(looped.head, entries);
    }

    /// The values that are defined before a block, and used in or after it.
    fn live_into(&self, graph: &Graph, start: BlockId) -> BTreeSet<V> {
        let homes = Homes::new(self, graph);
        let is_before = |value: &V| homes.of(*value).is_some_and(|home| home != start && graph.dominates(home, start));
        let mut pending: Vec<(V, BlockId)> = (graph.order.iter())
            .flat_map(|&block| self.used_in(block).filter(is_before).map(move |value| (value, block)))
            .collect();
        let mut reached = rustc_hash::FxHashSet::default();
        while let Some((value, block)) = pending.pop() {
            if homes.of(value) != Some(block) && reached.insert((value, block)) {
                pending.extend(graph.predecessors[block].iter().map(|&before| (value, before)));
            }
        }
        reached.into_iter().filter(|&(_, block)| block == start).map(|(value, _)| value).collect()
    }
}
