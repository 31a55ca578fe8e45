//! The passes over SSA.

mod cleanup;
mod elements;
mod graph;
mod hoist;
mod redundancy;
mod select;
mod simplify;
mod threading;

pub(super) use graph::Graph;
pub(super) use simplify::Simplified;

use super::ir::Function;

impl Function {
    /// Leaves the function ready for slots to be allocated, and gives its graph.
    pub(super) fn optimize(&mut self) -> Graph {
        self.clean_up();
        let graph = Graph::new(self);
        self.remove_redundancy(&graph);

        self.clean_up();
        let mut graph = Graph::new(self);
        self.fold_stores_into_allocations(&graph);
        self.remove_dead_code(&graph);
        if self.thread_jumps(&graph) {
            self.clean_up();
            graph = Graph::new(self);
        }
        if !graph.loops.is_empty() {
            self.hoist_from_loops(&graph);
            self.remove_redundancy(&graph);
            self.clean_up();
            graph = Graph::new(self);
        }
        self.select_instructions(&graph);
        graph
    }
}
