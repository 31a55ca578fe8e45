//! Lets an object that is made in order to have its address taken, as a `Ref` for C is, be born old. Promoting it later
//! would take a collection.

use crate::{Def, Foreign, Function, Graph, Op};
use newt_heap::Cell;
use rustc_hash::FxHashSet;

impl Function {
    pub(crate) fn tenure_addressed_objects(&mut self, graph: &Graph) {
        let insts = graph.order.iter().flat_map(|&block| &self.blocks[block].insts).map(|&inst| &self.insts[inst]);
        let addressed = insts.filter(|inst| matches!(inst.op, Op::Foreign(Foreign::FieldsAddress)));
        let allocations: FxHashSet<_> = addressed
            .filter_map(|inst| if let Def::Result(made) = self.def(inst.args[0]) { Some(made) } else { None })
            .filter(|&made| matches!(self.insts[made].op, Op::New(_)))
            .collect();
        if allocations.is_empty() {
            return;
        }
        for &block in &graph.order {
            for id in std::mem::take(&mut self.blocks[block].insts) {
                if allocations.contains(&id) {
                    let inst = self.insts[id].clone();
                    let young = self.new_inst(inst.op, &inst.args, &[Cell::Pointer], inst.context);
                    self.insts[id].op = Op::Foreign(Foreign::Tenure);
                    self.insts[id].args = self.insts[young].results.clone();
                    self.blocks[block].insts.push(young);
                }
                self.blocks[block].insts.push(id);
            }
        }
    }
}
