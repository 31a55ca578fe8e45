//! The passes. Those for [`machine`] code follow the ones that both back ends share.

mod cleanup;
mod hoist;
mod machine;
mod redundancy;
mod simplify;
mod tenuring;
mod threading;

pub use simplify::Simplified;

use crate::{Function, Graph};

impl Function {
    /// Runs a pass, and in a checked build the verifier.
    pub fn run<R>(&mut self, name: &str, pass: impl FnOnce(&mut Function) -> R) -> R {
        let result = pass(self);
        self.check_after(name);
        result
    }

    /// Cleans up after passes that may have changed the graph, and gives the new one.
    fn settle(&mut self) -> Graph {
        self.run("clean_up", Function::clean_up);
        Graph::new(self)
    }

    /// Improves a function that has just been built, and gives its graph.
    pub fn optimize(&mut self) -> Graph {
        self.check_after("building");
        let graph = self.settle();
        self.run("remove_redundancy", |it| it.remove_redundancy(&graph));
        let mut graph = self.settle();
        self.run("fold_stores_into_allocations", |it| it.fold_stores_into_allocations(&graph));
        self.run("remove_dead_code", |it| it.remove_dead_code(&graph));
        if self.run("thread_jumps", |it| it.thread_jumps(&graph)) {
            graph = self.settle();
        }
        if !graph.loops.is_empty() {
            self.run("hoist_from_loops", |it| it.hoist_from_loops(&graph));
            self.run("remove_redundancy", |it| it.remove_redundancy(&graph));
            graph = self.settle();
        }
        self.run("tenure_addressed_objects", |it| it.tenure_addressed_objects(&graph));
        graph
    }
}
