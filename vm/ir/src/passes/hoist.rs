//! Moves out of a loop what gives the same on every turn and cannot fail.

use crate::{Def, Function, Graph, InstId, Simple};

impl Function {
    pub(crate) fn hoist_from_loops(&mut self, graph: &Graph) {
        let mut home = vec![usize::MAX; self.insts.len()];
        for &block in &graph.order {
            self.blocks[block].insts.iter().for_each(|&inst| home[inst] = block);
        }
        let mut is_inside = vec![false; self.blocks.len()];
        for looped in graph.loops.iter().rev() {
            let Some(preheader) = looped.preheader else { continue };
            looped.blocks.iter().for_each(|&block| is_inside[block] = true);
            for &block in &looped.blocks {
                for id in self.blocks[block].insts.clone() {
                    let is_invariant = self.insts[id].args.iter().all(|&arg| match self.def(arg) {
                        Def::Param(block) => !is_inside[block],
                        Def::Result(inst) => !is_inside[home[inst]],
                        _ => true,
                    });
                    let memory = self.insts[id].op.simple().and_then(Simple::reads);
                    if is_invariant
                        && self.may_run_early(id)
                        && !memory.is_some_and(|it| self.is_written_in(&looped.blocks, it))
                    {
                        self.blocks[block].insts.retain(|&other| other != id);
                        self.blocks[preheader].insts.push(id);
                        self.insts[id].context.handler = self.blocks[preheader].context.handler;
                        home[id] = preheader;
                    }
                }
            }
            looped.blocks.iter().for_each(|&block| is_inside[block] = false);
        }
    }

    /// Whether an instruction is harmless before the tests that it stands under.
    fn may_run_early(&self, inst: InstId) -> bool {
        self.insts[inst].op.simple().is_some_and(|op| match op {
            Simple::Load { is_safe, .. } => *is_safe,
            // A plain payload that is read too early is a wrong number that nothing uses. A pointer would be followed.
            Simple::Payload(cell, _) => *cell == newt_heap::Cell::Raw,
            Simple::Query(_)
            | Simple::Pin
            | Simple::Element { .. }
            | Simple::LoadIndexed { .. }
            | Simple::Select
            | Simple::MakeTagged(_)
            | Simple::Identical => false,
            op => !op.may_raise(),
        })
    }
}
