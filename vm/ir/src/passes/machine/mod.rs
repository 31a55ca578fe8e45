//! The passes for machine code, which has the registers and the time to gain from them.

mod accesses;
mod choices;
mod copying;
mod counters;
mod entry;
mod loads;
mod offsets;
mod peeling;
mod registers;
mod skipping;
mod strides;
mod vectorizing;
mod versioning;

use super::Simplified;
use crate::{BlockId, Function, Graph, Op, Simple, V, Values};

const MOST_INSTRUCTIONS_RECALLED: usize = 64;

impl Function {
    /// Improves an optimized function further, for a machine with this many `registers` for words. Gives its graph.
    pub fn optimize_for_machine(&mut self, registers: usize) -> Graph {
        let graph = self.settle();
        self.run("split_accesses", |it| it.split_accesses(&graph));
        let mut graph = self.share_and_hoist();
        while self.run("unroll_short_loops", |it| it.unroll_short_loops(&graph)) {
            graph = self.share_and_hoist();
        }
        self.run("load_at_heads", |it| it.load_at_heads(&graph));
        graph = self.settle();
        self.run("gather_offsets", |it| it.gather_offsets(&graph));
        graph = self.share_and_hoist();
        if self.run("peel_invariant_checks", |it| it.peel_invariant_checks(&graph)) {
            graph = self.share_and_hoist();
        }
        graph = self.choose_all(graph);
        if self.run("version_loops", |it| it.version_loops(&graph)) {
            graph = self.settle();
            self.run("remove_dead_code", |it| it.remove_dead_code(&graph));
            graph = self.choose_all(graph);
            self.run("carry_stored_elements", |it| it.carry_stored_elements(&graph));
            graph = self.settle();
            self.run("vectorize_loops", |it| it.vectorize_loops(&graph));
            if self.run("skip_idle_turns", |it| it.skip_idle_turns(&graph)) {
                graph = self.settle();
            }
            self.run("count_addresses", |it| it.count_addresses(&graph));
            self.run("remove_redundancy", |it| it.remove_redundancy(&graph));
            graph = self.settle();
        }
        self.run("absorb_offsets", |it| it.absorb_offsets(&graph));
        self.run("remove_dead_code", |it| it.remove_dead_code(&graph));
        self.run("sink_loads", |it| it.sink_loads(&graph));
        self.run("copy_invariants_into_loops", |it| it.copy_invariants_into_loops(&graph, registers));
        graph
    }

    fn choose_all(&mut self, mut graph: Graph) -> Graph {
        while self.run("turn_branches_into_choices", |it| it.turn_branches_into_choices(&graph)) {
            graph = self.settle();
        }
        graph
    }

    fn share_and_hoist(&mut self) -> Graph {
        let graph = self.settle();
        self.run("remove_redundancy", |it| it.remove_redundancy(&graph));
        let graph = self.settle();
        self.run("remove_dead_code", |it| it.remove_dead_code(&graph));
        if graph.loops.is_empty() {
            return graph;
        }
        self.run("add_preheaders", |it| it.add_preheaders(&graph));
        let graph = Graph::new(self);
        self.run("hoist_from_loops", |it| it.hoist_from_loops(&graph));
        self.run("remove_redundancy", |it| it.remove_redundancy(&graph));
        self.settle()
    }

    /// Adds an operation that cannot fail to the end of a block, unless its result is known.
    fn compute(&mut self, block: BlockId, mut op: Simple, args: &[V]) -> V {
        let mut args = Values::from(args);
        match self.simplify(&mut op, &mut args) {
            Simplified::Value(value) => value,
            _ => self
                .computed_in(block, &op, &args)
                .unwrap_or_else(|| self.append(block, Op::Simple(op), &args, self.blocks[block].context)),
        }
    }

    /// The result of the same arithmetic, if the block has just done it.
    fn computed_in(&self, block: BlockId, op: &Simple, args: &[V]) -> Option<V> {
        let mut latest =
            self.blocks[block].insts.iter().rev().take(MOST_INSTRUCTIONS_RECALLED).map(|&inst| &self.insts[inst]);
        latest
            .find(|inst| matches!(op, Simple::Binary(_)) && inst.op.simple() == Some(op) && inst.args[..] == *args)
            .map(|inst| inst.results[0])
    }

    fn binary(&mut self, block: BlockId, op: crate::Binary, x: V, y: V) -> V {
        self.compute(block, Simple::Binary(op), &[x, y])
    }

    fn binary_with(&mut self, block: BlockId, op: crate::Binary, x: V, y: i64) -> V {
        let y = self.constant(y as u64);
        self.binary(block, op, x, y)
    }

    /// A new block that stands where the end of `like` does in the program.
    fn block_like(&mut self, like: BlockId) -> BlockId {
        let block = self.new_block();
        self.blocks[block].context = self.blocks[like].context;
        block
    }
}
