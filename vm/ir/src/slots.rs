//! Gives each SSA value its slots in the frame.
//!
//! A block's parameter shares a slot with its arguments wherever their lives do not overlap, which does away with most
//! moves. The same lives tell the collector which slots hold references.

use crate::{BlockId, ENTRY, End, Function, Graph, InstId, V};
use smallvec::SmallVec;
use std::cmp::Reverse;
use std::collections::BinaryHeap;

/// Half-open ranges of points, in order. Instruction `n` reads at point `2n` and writes at `2n + 1`.
pub type Life = SmallVec<[(u32, u32); 2]>;

pub struct Allocation {
    pub layout: Vec<BlockId>,
    /// By value. An alias has none: it keeps alive what it is part of.
    pub lives: Vec<Life>,
    pub slots: Vec<usize>,
    pub variable_slots: Vec<usize>,
    pub slot_count: usize,
}

/// The values that are live at the starts of blocks, and around the instructions that were asked for.
pub struct Liveness {
    starts: Vec<u32>,
    reads: Vec<u32>,
    /// In order, each with what is live there.
    points: Vec<(u32, Vec<V>)>,
}

impl Liveness {
    fn at(&self, point: u32) -> &[V] {
        &self.points[self.points.partition_point(|&(earlier, _)| earlier < point)].1
    }

    pub fn at_start(&self, block: BlockId) -> &[V] {
        self.at(self.starts[block])
    }

    pub fn before(&self, inst: InstId) -> &[V] {
        self.at(self.reads[inst])
    }

    /// Its results are among them.
    pub fn after(&self, inst: InstId) -> &[V] {
        self.at(self.reads[inst] + 1)
    }
}

impl Allocation {
    pub fn liveness(&self, function: &Function, is_wanted: impl Fn(InstId) -> bool) -> Liveness {
        let (mut starts, mut reads) = (vec![0; function.blocks.len()], vec![0; function.insts.len()]);
        let (mut wanted, mut point) = (Vec::new(), 0);
        for &block in &self.layout {
            starts[block] = point;
            wanted.push(point);
            for &inst in &function.blocks[block].insts {
                reads[inst] = point;
                wanted.extend([point, point + 1].into_iter().filter(|_| is_wanted(inst)));
                point += 2;
            }
            point += 2;
        }
        wanted.dedup();
        let mut points: Vec<(u32, Vec<V>)> = wanted.into_iter().map(|point| (point, Vec::new())).collect();
        for (value, life) in (0..).map(V).zip(&self.lives) {
            for &(start, end) in life {
                let first = points.partition_point(|&(point, _)| point < start);
                for (_, live) in points[first..].iter_mut().take_while(|(point, _)| *point < end) {
                    live.push(value);
                }
            }
        }
        Liveness { starts, reads, points }
    }
}

fn overlap(a: &Life, b: &Life) -> bool {
    let (mut i, mut j) = (0, 0);
    while let (Some(x), Some(y)) = (a.get(i), b.get(j)) {
        if x.0 < y.1 && y.0 < x.1 {
            return true;
        }
        if x.1 <= y.1 { i += 1 } else { j += 1 }
    }
    false
}

impl Function {
    /// The value that holds this one, and how many slots into it this one lies.
    pub fn holder(&self, mut value: V) -> (V, usize) {
        let mut offset = 0;
        while let Some((further, args)) =
            self.simple_source(value).and_then(|(op, args)| Some((op.alias_offset()?, args)))
        {
            (value, offset) = (args[0], offset + further);
        }
        (value, offset)
    }

    /// Each block counts as its instructions and one more for its end. Its parameters are written at its first point.
    fn lives(&self, graph: &Graph, layout: &[BlockId]) -> Vec<Life> {
        let mut extent = vec![(0, 0); self.blocks.len()];
        let mut born = vec![(usize::MAX, 0); self.defs.len()];
        let mut uses: Vec<(V, BlockId, u32)> = Vec::new();
        let mut point = 0;
        for &id in layout {
            let (block, start) = (&self.blocks[id], point);
            block.params.iter().for_each(|param| born[param.0 as usize] = (id, start));
            for inst in block.insts.iter().map(|&inst| &self.insts[inst]) {
                if inst.op.simple().is_none_or(|op| op.alias_offset().is_none()) {
                    uses.extend(inst.args.iter().map(|&arg| (self.holder(arg).0, id, point)));
                    inst.results.iter().for_each(|result| born[result.0 as usize] = (id, point + 1));
                }
                point += 2;
            }
            uses.extend(block.args.iter().map(|&arg| (self.holder(arg).0, id, point)));
            point += 2;
            extent[id] = (start, point);
        }
        let mut lives: Vec<Life> = born
            .iter()
            .map(|&(block, at)| (block != usize::MAX).then_some((at, at + 1)).into_iter().collect())
            .collect();
        uses.retain(|(value, ..)| !self.is_floating(*value));
        uses.sort_unstable();
        let (mut reached_by, mut pending) = (vec![V(u32::MAX); self.blocks.len()], Vec::new());
        for (value, block, at) in uses {
            let (home, birth) = born[value.0 as usize];
            pending.push((block, at + 1));
            while let Some((block, end)) = pending.pop() {
                lives[value.0 as usize].push((if block == home { birth } else { extent[block].0 }, end));
                for &before in graph.predecessors[block].iter().filter(|_| block != home) {
                    if std::mem::replace(&mut reached_by[before], value) != value {
                        pending.push((before, extent[before].1));
                    }
                }
            }
        }
        lives.iter_mut().filter(|life| life.len() > 1).for_each(normalize);
        lives
    }

    /// With `keeps_parameters`, those stay in the slots that they come in.
    pub fn allocate(&self, graph: &Graph, keeps_parameters: bool) -> Allocation {
        let layout = graph.layout(self);
        let lives = self.lives(graph, &layout);
        let mut groups =
            Groups { leader: (0..lives.len()).collect(), lives: lives.clone(), fixed: vec![None; lives.len()] };
        let mut slot_count = 0;
        for (&param, &slot) in self.blocks[ENTRY].params.iter().zip(&self.parameter_slots).filter(|_| keeps_parameters)
        {
            groups.fixed[param.0 as usize] = Some(slot);
            slot_count = slot + self.cell(param).words();
        }
        // The jumps that close loops run most often, so they choose first.
        let mut jumps: Vec<BlockId> =
            layout.iter().copied().filter(|&block| matches!(self.blocks[block].end, End::Jump)).collect();
        jumps.sort_by_key(|&block| {
            (!graph.is_back_edge(block, self.blocks[block].successors[0]), Reverse(graph.depth(block)))
        });
        for block in jumps.into_iter().map(|block| &self.blocks[block]) {
            for (&arg, &param) in block.args.iter().zip(&self.blocks[block.successors[0]].params) {
                if !self.is_floating(arg) && self.holder(arg).0 == arg && self.cell(arg) == self.cell(param) {
                    groups.unite(arg.0 as usize, param.0 as usize);
                }
            }
        }
        let variable_slots = self.variables.iter().map(|cell| take_slots(&mut slot_count, cell.words())).collect();
        let mut slots = groups.assign(self, &mut slot_count);
        let results =
            layout.iter().flat_map(|&block| &self.blocks[block].insts).flat_map(|&inst| &self.insts[inst].results);
        for &value in results {
            let (holder, offset) = self.holder(value);
            slots[value.0 as usize] = slots[holder.0 as usize] + offset;
        }
        Allocation { layout, lives, slots, variable_slots, slot_count }
    }
}

fn normalize(life: &mut Life) {
    life.sort_unstable();
    life.dedup_by(|later, earlier| {
        let touches = later.0 <= earlier.1;
        if touches {
            earlier.1 = earlier.1.max(later.1);
        }
        touches
    });
}

/// The sets of values that share slots.
struct Groups {
    leader: Vec<usize>,
    /// Of the whole group, at its leader.
    lives: Vec<Life>,
    fixed: Vec<Option<usize>>,
}

impl Groups {
    fn find(&mut self, mut value: usize) -> usize {
        while self.leader[value] != value {
            self.leader[value] = self.leader[self.leader[value]];
            value = self.leader[value];
        }
        value
    }

    fn unite(&mut self, a: usize, b: usize) {
        let (a, b) = (self.find(a), self.find(b));
        if a != b && self.fixed[a].and(self.fixed[b]).is_none() && !overlap(&self.lives[a], &self.lives[b]) {
            let life = std::mem::take(&mut self.lives[a]);
            self.lives[b].extend(life);
            normalize(&mut self.lives[b]);
            (self.leader[a], self.fixed[b]) = (b, self.fixed[a].or(self.fixed[b]));
        }
    }

    /// Linear scan: a group takes slots that are free from its first point to its last.
    fn assign(&mut self, function: &Function, slot_count: &mut usize) -> Vec<usize> {
        let mut leaders: Vec<usize> = (0..self.lives.len()).filter(|&value| !self.lives[value].is_empty()).collect();
        leaders.sort_by_key(|&leader| (self.fixed[leader].is_none(), self.lives[leader][0].0));
        let mut slots = vec![0; self.lives.len()];
        // For one word and for two: the slots in use, by when they come free.
        let mut taken: [BinaryHeap<Reverse<(u32, usize)>>; 2] = Default::default();
        for leader in leaders {
            let (life, words) = (&self.lives[leader], function.cells[leader].words());
            let taken = &mut taken[words - 1];
            let is_free = taken.peek().is_some_and(|Reverse((until, _))| *until <= life[0].0);
            let reused = || taken.pop().map(|Reverse((_, slot))| slot);
            slots[leader] = self.fixed[leader]
                .or_else(|| is_free.then(reused).flatten())
                .unwrap_or_else(|| take_slots(slot_count, words));
            taken.push(Reverse((life[life.len() - 1].1, slots[leader])));
        }
        (0..slots.len()).map(|value| slots[self.find(value)]).collect()
    }
}

fn take_slots(slot_count: &mut usize, words: usize) -> usize {
    std::mem::replace(slot_count, *slot_count + words)
}
