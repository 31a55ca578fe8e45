//! Removes what building leaves behind: parameters that never vary, branches on constants, chains of jumps, and
//! whatever nothing uses.

use super::Simplified;
use crate::{BlockId, Def, ENTRY, End, Function, Graph, Op, Simple, V};

const MOST_ROUNDS: usize = 8;

impl Function {
    pub(crate) fn clean_up(&mut self) {
        for round in 0.. {
            let order = self.block_order(|_| 0);
            let predecessors = self.predecessors(&order);
            let mut changed = false;
            for &block in &order {
                if round < MOST_ROUNDS && block != ENTRY {
                    changed |= self.remove_needless_parameters(block, &predecessors[block]);
                }
                changed |= self.simplify_block(block);
            }
            if !changed {
                return self.join_chains(&order);
            }
        }
    }

    pub(crate) fn resolve_all(&self, values: &mut [V]) {
        values.iter_mut().for_each(|value| *value = self.resolve(*value));
    }

    pub(crate) fn remove_parameter(&mut self, block: BlockId, index: usize, predecessors: &[BlockId]) {
        self.blocks[block].params.remove(index);
        predecessors.iter().for_each(|&before| _ = self.blocks[before].args.remove(index));
    }

    /// A parameter is needless if it gets only one value besides itself, or always the same as another does.
    fn remove_needless_parameters(&mut self, block: BlockId, predecessors: &[BlockId]) -> bool {
        let before = self.blocks[block].params.len();
        for index in (0..before).rev() {
            let params = &self.blocks[block].params;
            let incoming = |index: usize| {
                predecessors
                    .iter()
                    .map(move |&from| (from, index))
                    .map(|(from, at)| self.resolve(self.blocks[from].args[at]))
            };
            let mut others = incoming(index).filter(|&value| value != params[index]);
            let only = others.next().filter(|&first| others.all(|value| value == first));
            let is_twin = |&other: &usize| {
                self.cell(params[other]) == self.cell(params[index]) && incoming(other).eq(incoming(index))
            };
            if let Some(value) = only.or_else(|| (0..index).find(is_twin).map(|other| params[other])) {
                self.replace(params[index], value);
                self.remove_parameter(block, index, predecessors);
            }
        }
        self.blocks[block].params.len() < before
    }

    /// Says whether something changed that other blocks may gain from.
    fn simplify_block(&mut self, block: BlockId) -> bool {
        let mut insts = std::mem::take(&mut self.blocks[block].insts);
        let before = insts.len();
        insts.retain(|&id| {
            let mut args = std::mem::take(&mut self.insts[id].args);
            self.resolve_all(&mut args);
            let mut simplified = Simplified::Kept;
            if let Op::Simple(simple) = &self.insts[id].op {
                let mut simple = simple.clone();
                simplified = self.simplify(&mut simple, &mut args);
                self.insts[id].op = Op::Simple(simple);
            }
            self.insts[id].args = args;
            if let Simplified::Value(value) = simplified {
                self.replace(self.insts[id].results[0], value);
            }
            matches!(simplified, Simplified::Kept)
        });
        let mut args = std::mem::take(&mut self.blocks[block].args);
        self.resolve_all(&mut args);
        let taken = match self.blocks[block].end.clone() {
            End::Branch(mut op) => {
                let answer = self.simplify_branch(&mut op, &mut args);
                self.blocks[block].end = End::Branch(op);
                answer.map(|holds| usize::from(!holds))
            }
            End::Switch(keys) => {
                self.bits(args[0]).map(|value| keys.iter().position(|&key| key == value).unwrap_or(keys.len()))
            }
            _ => None,
        };
        let block = &mut self.blocks[block];
        (block.insts, block.args) = (insts, args);
        if let Some(taken) = taken {
            block.successors = [block.successors[taken]][..].into();
            (block.end, block.args) = (End::Jump, Default::default());
        }
        taken.is_some() || block.insts.len() < before
    }

    fn join_chains(&mut self, order: &[BlockId]) {
        let predecessors = self.predecessors(order);
        for &block in order {
            while let (End::Jump, &[next]) = (&self.blocks[block].end, &self.blocks[block].successors[..]) {
                if predecessors[next].len() > 1 || next == block || !self.blocks[next].params.is_empty() {
                    break;
                }
                let mut joined = std::mem::take(&mut self.blocks[next]);
                let first = &mut self.blocks[block];
                first.insts.append(&mut joined.insts);
                (first.end, first.args, first.successors, first.context) =
                    (joined.end, joined.args, joined.successors, joined.context);
            }
        }
    }

    pub fn remove_dead_code(&mut self, graph: &Graph) {
        let mut pending: Vec<V> = Vec::new();
        for block in graph.order.iter().map(|&block| &self.blocks[block]) {
            let effects = block.insts.iter().map(|&inst| &self.insts[inst]).filter(|inst| inst.op.has_effect());
            pending.extend(effects.flat_map(|inst| &inst.args));
            pending.extend(block.args.iter().filter(|_| !matches!(block.end, End::Jump)));
        }
        let mut is_used = vec![false; self.defs.len()];
        while let Some(value) = pending.pop() {
            match self.def(value) {
                _ if std::mem::replace(&mut is_used[value.0 as usize], true) => {}
                Def::Result(inst) => pending.extend(&self.insts[inst].args),
                Def::Param(block) => {
                    let index = self.blocks[block].params.iter().position(|&param| param == value);
                    pending.extend(
                        index
                            .iter()
                            .flat_map(|&index| graph.predecessors[block].iter().map(move |&it| (it, index)))
                            .map(|(from, at)| self.blocks[from].args[at]),
                    );
                }
                _ => {}
            }
        }
        let is_used = |value: &V| is_used[value.0 as usize];
        for &block in &graph.order {
            for index in (0..self.blocks[block].params.len()).rev().filter(|_| block != ENTRY) {
                if !is_used(&self.blocks[block].params[index]) {
                    self.remove_parameter(block, index, &graph.predecessors[block]);
                }
            }
            self.blocks[block].insts.retain(|&id| {
                let inst = &mut self.insts[id];
                if let Op::Simple(
                    Simple::ArrayLoad { words, .. }
                    | Simple::Element { words, .. }
                    | Simple::LoadIndexed { words, .. }
                    | Simple::Load { words, .. },
                ) = &mut inst.op
                {
                    (*words, inst.results) =
                        words.iter().copied().zip(inst.results.clone()).filter(|(_, result)| is_used(result)).unzip();
                }
                inst.op.has_effect() || inst.results.iter().any(is_used)
            });
        }
    }
}
