//! The order of blocks, dominators and loops.

use crate::{BlockId, ENTRY, End, Function};
use smallvec::SmallVec;

const UNREACHED: usize = usize::MAX;

pub struct Loop {
    pub head: BlockId,
    /// The one block outside that jumps to the head, if there is just one.
    pub preheader: Option<BlockId>,
    /// In order.
    pub blocks: Vec<BlockId>,
}

pub struct Graph {
    /// The blocks that can be reached, each before those that it dominates.
    pub order: Vec<BlockId>,
    position: Vec<usize>,
    pub predecessors: Vec<SmallVec<[BlockId; 2]>>,
    /// The entry and the handlers have none.
    pub dominator: Vec<Option<BlockId>>,
    /// Outer ones first.
    pub loops: Vec<Loop>,
    /// The outermost loop that each block is in.
    pub outermost_loop: Vec<Option<usize>>,
    depth: Vec<u32>,
    /// Whether every path from a block ends in an error or an exit.
    pub is_cold: Vec<bool>,
    /// Whether every one ends in an error.
    pub is_failing: Vec<bool>,
}

impl Function {
    /// The blocks in reverse postorder. Of two successors, the one that ranks lower comes later.
    pub fn block_order(&self, rank: impl Fn(BlockId) -> u32) -> Vec<BlockId> {
        let (mut order, mut is_seen) = (Vec::with_capacity(self.blocks.len()), vec![false; self.blocks.len()]);
        let mut stack = Vec::new();
        for root in std::iter::once(ENTRY).chain(self.handlers.iter().copied()).rev() {
            is_seen[root] = true;
            stack.push(root);
            while let Some(&block) = stack.last() {
                let unseen = self.blocks[block].successors.iter().rev().copied().filter(|&next| !is_seen[next]);
                match unseen.min_by_key(|&next| rank(next)) {
                    Some(next) => {
                        is_seen[next] = true;
                        stack.push(next);
                    }
                    None => order.extend(stack.pop()),
                }
            }
        }
        order.reverse();
        order
    }

    pub fn predecessors(&self, order: &[BlockId]) -> Vec<SmallVec<[BlockId; 2]>> {
        let mut predecessors = vec![SmallVec::new(); self.blocks.len()];
        for &block in order {
            self.blocks[block].successors.iter().for_each(|&next| predecessors[next].push(block));
        }
        predecessors
    }
}

impl Graph {
    pub fn new(function: &Function) -> Graph {
        let (count, order) = (function.blocks.len(), function.block_order(|_| 0));
        let mut position = vec![UNREACHED; count];
        order.iter().enumerate().for_each(|(index, &block)| position[block] = index);
        let (mut is_cold, mut is_failing) = (vec![false; count], vec![false; count]);
        for &block in order.iter().rev() {
            let ending = &function.blocks[block];
            is_cold[block] =
                !matches!(ending.end, End::Return { .. }) && ending.successors.iter().all(|&next| is_cold[next]);
            is_failing[block] = is_cold[block]
                && !matches!(ending.end, End::Exit(..))
                && ending.successors.iter().all(|&next| is_failing[next]);
        }
        let predecessors = function.predecessors(&order);
        let (dominator, outermost_loop, depth) = (vec![None; count], vec![None; count], vec![0; count]);
        let mut graph = Graph {
            order,
            position,
            predecessors,
            dominator,
            loops: Vec::new(),
            outermost_loop,
            depth,
            is_cold,
            is_failing,
        };
        graph.find_dominators();
        graph.find_loops(function);
        graph
    }

    fn common_dominator(&self, mut a: BlockId, mut b: BlockId) -> Option<BlockId> {
        while a != b {
            let later = if self.position[a] > self.position[b] { &mut a } else { &mut b };
            *later = self.dominator[*later]?;
        }
        Some(a)
    }

    fn find_dominators(&mut self) {
        let (mut is_known, mut changed) = (vec![false; self.position.len()], true);
        while std::mem::take(&mut changed) {
            for index in 0..self.order.len() {
                let block = self.order[index];
                let mut known = self.predecessors[block].iter().copied().filter(|&before| is_known[before]);
                let dominator =
                    known.next().and_then(|first| known.try_fold(first, |a, b| self.common_dominator(a, b)));
                changed |= std::mem::replace(&mut self.dominator[block], dominator) != dominator;
                is_known[block] = true;
            }
        }
    }

    pub fn dominates(&self, above: BlockId, mut block: BlockId) -> bool {
        while self.position[block] > self.position[above] {
            match self.dominator[block] {
                Some(dominator) => block = dominator,
                None => return false,
            }
        }
        block == above
    }

    /// The loops that have no other in them.
    pub fn innermost_loops(&self) -> impl Iterator<Item = &Loop> {
        self.loops
            .iter()
            .filter(|looped| looped.blocks.iter().all(|&block| self.depth[block] == self.depth[looped.head]))
    }

    /// How many loops a block is in.
    pub fn depth(&self, block: BlockId) -> u32 {
        self.depth[block]
    }

    pub fn is_back_edge(&self, from: BlockId, to: BlockId) -> bool {
        self.position[to] <= self.position[from]
    }

    fn find_loops(&mut self, function: &Function) {
        let mut last_loop = vec![usize::MAX; self.position.len()];
        for head in self.order.clone() {
            let (latches, entries): (Vec<BlockId>, Vec<BlockId>) =
                self.predecessors[head].iter().partition(|&&it| self.is_back_edge(it, head));
            if latches.is_empty() || !latches.iter().all(|&latch| self.dominates(head, latch)) {
                continue;
            }
            let (number, mut blocks, mut pending) = (self.loops.len(), vec![head], latches);
            last_loop[head] = number;
            while let Some(block) = pending.pop() {
                if std::mem::replace(&mut last_loop[block], number) != number {
                    blocks.push(block);
                    pending.extend(&self.predecessors[block]);
                }
            }
            blocks.sort_by_key(|&block| self.position[block]);
            for &block in &blocks {
                self.outermost_loop[block].get_or_insert(number);
                self.depth[block] += 1;
            }
            let preheader = match entries[..] {
                [only] if matches!(function.blocks[only].end, End::Jump) => Some(only),
                _ => None,
            };
            self.loops.push(Loop { head, preheader, blocks });
        }
    }

    /// The order to lay the code out in: loops in one piece, and cold blocks last.
    pub fn layout(&self, function: &Function) -> Vec<BlockId> {
        let mut order = function.block_order(|block| self.depth[block]);
        order.sort_by_key(|&block| block != ENTRY && self.is_cold[block]);
        order
    }
}
