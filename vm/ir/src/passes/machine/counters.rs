//! Finds the loops whose turns can be counted before they start.
//!
//! A *counter* is a parameter of a loop that each turn adds the same amount to. Turns are numbered from 0.

use crate::graph::Loop;
use crate::{Binary, BlockId, End, Function, Graph, Simple, Unary, V};
use rustc_hash::FxHashSet;

/// How many operations deep a value is followed back to the counters.
const DEEPEST_FORMULA: u8 = 8;

#[derive(Clone, Copy)]
pub(super) struct Counter {
    pub param: V,
    /// Its place among the parameters.
    pub index: usize,
    pub start: V,
    pub step: V,
}

#[derive(Clone, Copy)]
pub(super) enum Offset {
    Constant(i64),
    /// The counter's own step, where that is no constant.
    Step,
}

/// A loop that goes on while `comparison(counter + offset, bound)` holds.
#[derive(Clone, Copy)]
pub(super) struct Test {
    pub counter: Counter,
    pub offset: Offset,
    pub comparison: Binary,
    pub bound: V,
    pub block: BlockId,
    /// The successor of that block for when the loop goes on.
    pub onward: BlockId,
}

#[derive(Clone)]
pub(super) struct Counted<'a> {
    pub looped: &'a Loop,
    pub preheader: BlockId,
    pub latches: Vec<BlockId>,
    pub counters: Vec<Counter>,
    varying: FxHashSet<V>,
}

/// A value that is `first + turn * slope`, in wrapping arithmetic.
#[derive(Clone, Copy)]
pub(super) struct Line {
    pub first: V,
    pub slope: V,
}

impl<'a> Counted<'a> {
    pub fn new(function: &Function, graph: &Graph, looped: &'a Loop) -> Option<Counted<'a>> {
        let (head, preheader) = (looped.head, looped.preheader?);
        let latches: Vec<BlockId> = graph.predecessors[head].iter().copied().filter(|&it| it != preheader).collect();
        let varying: FxHashSet<V> = looped.blocks.iter().flat_map(|&block| function.defined_in(block)).collect();
        let counter = |(index, &param): (usize, &V)| {
            let next = function.blocks[latches[0]].args[index];
            let Some((Simple::Binary(Binary::Add), &[x, y])) = function.simple_source(next) else { return None };
            let step = [(x, y), (y, x)].into_iter().find(|&(own, step)| own == param && !varying.contains(&step))?.1;
            let is_always = latches.iter().all(|&latch| {
                function.simple_source(function.blocks[latch].args[index]) == function.simple_source(next)
            });
            is_always.then_some(Counter { param, index, start: function.blocks[preheader].args[index], step })
        };
        let counters = function.blocks[head].params.iter().enumerate().filter_map(counter).collect();
        Some(Counted { looped, preheader, latches, counters, varying })
    }

    /// The rest of the loop, as a loop that `preheader` enters with these arguments.
    pub fn restarted(&self, preheader: BlockId, args: &[V]) -> Counted<'a> {
        let restart = |&counter: &Counter| Counter { start: args[counter.index], ..counter };
        Counted { preheader, counters: self.counters.iter().map(restart).collect(), ..self.clone() }
    }

    /// Changes arguments for the head, so that the counters start some turns later.
    pub fn advance(&self, function: &mut Function, turns: V, args: &mut [V]) {
        for &counter in &self.counters {
            args[counter.index] = counter.value_after(function, self.preheader, counter.start, turns);
        }
    }

    pub fn is_counter(&self, param: V) -> bool {
        self.counters.iter().any(|counter| counter.param == param)
    }

    pub fn is_invariant(&self, value: V) -> bool {
        !self.varying.contains(&value)
    }

    /// Whether every turn that is completed goes through a block.
    pub fn always_runs(&self, graph: &Graph, block: BlockId) -> bool {
        self.latches.iter().all(|&latch| graph.dominates(block, latch))
    }

    /// The test that ends the loop, as one of `Ne`, `Le` and `Ge`, or their strict forms.
    pub fn test(&self, function: &Function, graph: &Graph) -> Option<Test> {
        let mut blocks = self.looped.blocks.iter().filter(|&&block| self.always_runs(graph, block));
        blocks.find_map(|&block| self.test_in(function, graph, block))
    }

    fn test_in(&self, function: &Function, graph: &Graph, block: BlockId) -> Option<Test> {
        let ending = &function.blocks[block];
        let End::Branch(op) = ending.end else { return None };
        let (op, onward, exit) = match [0, 1].map(|index| self.looped.blocks.contains(&ending.successors[index])) {
            [true, false] => (op, ending.successors[0], ending.successors[1]),
            [false, true] => (op.negated()?, ending.successors[1], ending.successors[0]),
            _ => return None,
        };
        if graph.is_failing[exit] {
            return None;
        }
        let (comparison, tested, bound) = match ending.args[..] {
            [x, y] if self.is_invariant(y) => (op, x, y),
            [x, y] if self.is_invariant(x) => (op.swapped()?, y, x),
            _ => return None,
        };
        let (base, added) = function.as_sum(tested);
        let (counter, offset) = self.counters.iter().find_map(|&counter| {
            if Some(counter.param) == base {
                return Some((counter, Offset::Constant(added as i64)));
            }
            let Some((Simple::Binary(Binary::Add), &[x, y])) = function.simple_source(tested) else { return None };
            [(x, y), (y, x)].contains(&(counter.param, counter.step)).then_some((counter, Offset::Step))
        })?;
        let is_counting = matches!(comparison, Binary::Ne | Binary::Lt | Binary::Le | Binary::Gt | Binary::Ge);
        is_counting.then_some(Test { counter, offset, comparison, bound, block, onward })
    }

    /// Works out, at the end of `block`, how a value goes with the turns.
    pub fn line(&self, function: &mut Function, block: BlockId, value: V) -> Option<Line> {
        self.line_within(function, block, value, DEEPEST_FORMULA)
    }

    fn line_within(&self, function: &mut Function, block: BlockId, value: V, depth: u8) -> Option<Line> {
        if self.is_invariant(value) {
            return Some(Line { first: value, slope: function.constant(0) });
        }
        if let Some(counter) = self.counters.iter().find(|counter| counter.param == value) {
            return Some(Line { first: counter.start, slope: counter.step });
        }
        let (op, x, y) = match function.simple_source(value)? {
            (&Simple::Binary(op), &[x, y]) => (op, x, y),
            (Simple::Unary(Unary::Neg), &[x]) => (Binary::Sub, function.constant(0), x),
            _ => return None,
        };
        let (x, y) = if op == Binary::Mul && self.is_invariant(x) { (y, x) } else { (x, y) };
        let depth = depth.checked_sub(1)?;
        let (left, right) = match op {
            Binary::Add | Binary::Sub => {
                (self.line_within(function, block, x, depth)?, self.line_within(function, block, y, depth)?)
            }
            Binary::Mul | Binary::Shl if self.is_invariant(y) => {
                (self.line_within(function, block, x, depth)?, Line { first: y, slope: y })
            }
            _ => return None,
        };
        let first = function.binary(block, op, left.first, right.first);
        Some(Line { first, slope: function.binary(block, op, left.slope, right.slope) })
    }
}

impl Counter {
    /// Works out, at the end of `block`, what some turns make of a value that it has.
    pub fn value_after(self, function: &mut Function, block: BlockId, value: V, turns: V) -> V {
        let moved = function.binary(block, Binary::Mul, turns, self.step);
        function.binary(block, Binary::Add, value, moved)
    }

    /// Works out, at the end of `block`, the turn in which it has a value. It must not have wrapped all the way round.
    pub fn turn_at(self, function: &mut Function, block: BlockId, value: V) -> V {
        let (from, to, stride) = match function.bits(self.step) {
            Some(step) if (step as i64) < 0 => (value, self.start, function.constant(step.wrapping_neg())),
            _ => (self.start, value, self.step),
        };
        let distance = function.binary(block, Binary::Sub, to, from);
        function.binary(block, Binary::Div, distance, stride)
    }
}

impl Test {
    /// The number of the turn in which the test fails, if that is a constant of at most `most`.
    pub fn constant_last_turn(&self, function: &Function, most: u64) -> Option<u64> {
        let (start, step) = (function.bits(self.counter.start)?, function.bits(self.counter.step)?);
        let offset = match self.offset {
            Offset::Constant(offset) => offset as u64,
            Offset::Step => step,
        };
        let (first, bound) = (start.wrapping_add(offset), function.bits(self.bound)?);
        (0..=most).find(|turn| self.comparison.apply((first.wrapping_add(turn.wrapping_mul(step)), bound)) == 0)
    }
}
