//! Copies blocks, and mends the uses of values that then have several definitions.

use crate::graph::Loop;
use crate::{BlockId, Def, End, Function, Graph, Simple, V};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::collections::{BTreeMap, BTreeSet};

/// For some values, the other definitions that a use may now be reached from.
pub(super) type Alternatives = BTreeMap<V, SmallVec<[V; 2]>>;

/// Where each value is defined, among the blocks that can be reached.
pub(super) struct Homes(Vec<Option<BlockId>>);

impl Homes {
    pub fn new(function: &Function, graph: &Graph) -> Homes {
        let mut homes = vec![None; function.defs.len()];
        for &block in &graph.order {
            function.defined_in(block).for_each(|value| homes[value.0 as usize] = Some(block));
        }
        Homes(homes)
    }

    pub fn of(&self, value: V) -> Option<BlockId> {
        self.0.get(value.0 as usize).copied().flatten()
    }
}

impl Function {
    pub(super) fn defined_in(&self, block: BlockId) -> impl Iterator<Item = V> {
        let block = &self.blocks[block];
        block.params.iter().chain(block.insts.iter().flat_map(|&inst| &self.insts[inst].results)).copied()
    }

    pub(super) fn used_in(&self, block: BlockId) -> impl Iterator<Item = V> {
        let block = &self.blocks[block];
        block.insts.iter().flat_map(|&inst| &self.insts[inst].args).chain(&block.args).copied()
    }

    fn rename_uses(&mut self, block: BlockId, rename: impl Fn(V) -> V) {
        let block = &mut self.blocks[block];
        for &inst in &block.insts {
            self.insts[inst].args.iter_mut().for_each(|arg| *arg = rename(*arg));
        }
        block.args.iter_mut().for_each(|arg| *arg = rename(*arg));
    }

    /// Takes the second word of a tagged value anew in each block that uses it. That word may be a pointer, which the
    /// collector sees only in the tagged value, so it must never become a parameter.
    pub(super) fn keep_payload_words_local(&mut self, graph: &Graph) {
        let homes = Homes::new(self, graph);
        for &block in &graph.order {
            let is_foreign = |&value: &V| {
                matches!(self.simple_source(value), Some((Simple::Word(1), _))) && homes.of(value) != Some(block)
            };
            for word in self.used_in(block).filter(is_foreign).collect::<BTreeSet<_>>() {
                let source = self.source(word).cloned().expect("the word was found by its instruction");
                let own = self.new_inst(source.op, &source.args, &[self.cell(word)], self.blocks[block].context);
                self.blocks[block].insts.insert(0, own);
                let own = self.insts[own].results[0];
                self.rename_uses(block, |value| if value == word { own } else { value });
            }
        }
    }

    /// Copies blocks, with the jumps between them, and gives the copy of each. Nothing jumps to the copies yet.
    pub(super) fn copy_blocks(
        &mut self,
        blocks: &[BlockId],
        alternatives: &mut Alternatives,
    ) -> FxHashMap<BlockId, BlockId> {
        let copies: FxHashMap<BlockId, BlockId> = blocks.iter().map(|&block| (block, self.new_block())).collect();
        let mut renamed = FxHashMap::default();
        for &block in blocks {
            let (mut original, copy) = (self.blocks[block].clone(), copies[&block]);
            for param in &mut original.params {
                let own = self.new_value(Def::Param(copy), self.cell(*param));
                renamed.insert(std::mem::replace(param, own), own);
            }
            for id in &mut original.insts {
                let inst = self.insts[*id].clone();
                let cells: SmallVec<[_; 4]> = inst.results.iter().map(|&result| self.cell(result)).collect();
                *id = self.new_inst(inst.op, &inst.args, &cells, inst.context);
                renamed.extend(inst.results.into_iter().zip(self.insts[*id].results.clone()));
            }
            original.successors.iter_mut().for_each(|next| *next = copies.get(next).copied().unwrap_or(*next));
            self.blocks[copy] = original;
        }
        for &block in blocks {
            self.rename_uses(copies[&block], |value| renamed.get(&value).copied().unwrap_or(value));
        }
        for (value, copy) in renamed {
            alternatives.entry(value).or_default().push(copy);
        }
        copies
    }

    pub(super) fn redirect(&mut self, from: BlockId, old: BlockId, new: BlockId) {
        self.blocks[from].successors.iter_mut().filter(|next| **next == old).for_each(|next| *next = new);
    }

    /// Leaves only jumps, which can carry arguments, going to the blocks where paths meet.
    fn split_edges(&mut self) {
        let order = self.block_order(|_| 0);
        let predecessors = self.predecessors(&order);
        for block in order {
            for index in 0..self.blocks[block].successors.len() {
                let next = self.blocks[block].successors[index];
                if !matches!(self.blocks[block].end, End::Jump) && predecessors[next].len() > 1 {
                    let between = self.block_like(block);
                    self.end(between, End::Jump, &[], &[next]);
                    self.blocks[block].successors[index] = between;
                }
            }
        }
    }

    /// Makes each use take the definition that reaches it, through new parameters where several do.
    pub(super) fn reconcile(&mut self, alternatives: &Alternatives) {
        self.split_edges();
        let graph = Graph::new(self);
        let homes = Homes::new(self, &graph);
        let mut stray_uses = BTreeSet::new();
        for &block in &graph.order {
            let is_stray = |value: &V| {
                alternatives.contains_key(value) && !homes.of(*value).is_some_and(|home| graph.dominates(home, block))
            };
            stray_uses.extend(self.used_in(block).filter(is_stray).map(|value| (value, block)));
        }
        for uses in stray_uses.into_iter().collect::<Vec<_>>().chunk_by(|a, b| a.0 == b.0) {
            let value = uses[0].0;
            let definitions = std::iter::once(&value).chain(&alternatives[&value]);
            let mut known = definitions.filter_map(|&definition| Some((homes.of(definition)?, definition))).collect();
            let mut joins = Vec::new();
            for &(_, block) in uses {
                let reaching = self.reaching(&graph, value, block, &mut known, &mut joins);
                self.rename_uses(block, |used| if used == value { reaching } else { used });
            }
            while let Some(join) = joins.pop() {
                for &before in &graph.predecessors[join] {
                    let reaching = self.reaching(&graph, value, before, &mut known, &mut joins);
                    self.blocks[before].args.push(reaching);
                }
            }
        }
    }

    /// What stands for `value` in a block. A block that gets a parameter for it is added to `joins`.
    fn reaching(
        &mut self,
        graph: &Graph,
        value: V,
        mut block: BlockId,
        known: &mut FxHashMap<BlockId, V>,
        joins: &mut Vec<BlockId>,
    ) -> V {
        while let (None, &[only]) = (known.get(&block), &graph.predecessors[block][..]) {
            block = only;
        }
        *known.entry(block).or_insert_with(|| {
            joins.push(block);
            self.add_param(block, self.cell(value))
        })
    }

    /// Gives each loop one block that all ways into it go through.
    pub(super) fn add_preheaders(&mut self, graph: &Graph) {
        for &Loop { head, .. } in graph.loops.iter().filter(|looped| looped.preheader.is_none()) {
            let entries = graph.predecessors[head].iter().copied().filter(|&before| !graph.is_back_edge(before, head));
            self.add_preheader(head, entries);
        }
    }

    pub(super) fn add_preheader(&mut self, head: BlockId, entries: impl IntoIterator<Item = BlockId>) {
        let (preheader, originals) = (self.block_like(head), self.blocks[head].params.clone());
        let params: Vec<V> = originals.iter().map(|&param| self.add_param(preheader, self.cell(param))).collect();
        self.end(preheader, End::Jump, &params, &[head]);
        for entry in entries {
            self.redirect(entry, head, preheader);
        }
    }
}
