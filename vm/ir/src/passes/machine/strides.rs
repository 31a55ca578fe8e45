//! Makes a counter of the column's address, in a loop that goes along a row of a matrix. That takes a multiplication off
//! the way to each element.

use super::counters::Counted;
use crate::{Binary, Function, Graph, InstId, Op, Simple, V};
use newt_heap::Cell;
use std::collections::BTreeMap;

/// Each takes a register for the whole loop.
const MOST_ADDRESSES: usize = 3;

impl Function {
    pub(super) fn count_addresses(&mut self, graph: &Graph) {
        for looped in graph.innermost_loops() {
            let Some(counted) = Counted::new(self, graph, looped).filter(|_| self.blocks[looped.head].is_paid_for)
            else {
                continue;
            };
            let mut accesses: BTreeMap<V, Vec<InstId>> = BTreeMap::new();
            for &id in looped.blocks.iter().flat_map(|&block| &self.blocks[block].insts) {
                let inst = &self.insts[id];
                if matches!(inst.op, Op::Simple(Simple::Element { .. }) | Op::SetElement { .. })
                    && !counted.is_invariant(inst.args[0])
                {
                    accesses.entry(inst.args[0]).or_default().push(id);
                }
            }
            if accesses.len() <= MOST_ADDRESSES {
                for (address, accesses) in accesses {
                    self.count_address(&counted, address, &accesses);
                }
            }
        }
    }

    fn count_address(&mut self, counted: &Counted, address: V, accesses: &[InstId]) -> Option<()> {
        let line = counted.line(self, counted.preheader, address)?;
        let counter = self.add_param(counted.looped.head, Cell::Raw);
        self.blocks[counted.preheader].args.push(line.first);
        for &latch in &counted.latches {
            let next = self.binary(latch, Binary::Add, counter, line.slope);
            self.blocks[latch].args.push(next);
        }
        for &access in accesses {
            self.insts[access].args[0] = counter;
        }
        Some(())
    }
}
