//! Takes the bounds checks out of counted loops.
//!
//! An index that moves by the same amount on each turn is in bounds throughout if it is on the first turn and on the
//! last. *Guards* before the loop test just that, and lead to a version without those checks. If a guard fails, the
//! loop runs with all its checks, and so fails where it should. That is why `@inbounds` need not remove any.

use super::copying::Alternatives;
use super::counters::{Counted, Offset, Test};
use super::peeling::LARGEST_TO_GROW;
use crate::{Binary, BlockId, End, Function, Graph, InstId, Memory, Op, Simple, V};

const DEEPEST_CONDITION: u8 = 3;
const LARGEST_VERSIONED: usize = 400;
/// The fast version does not look at the limits as it goes, so it takes only loops of fewer turns than this.
const MOST_TURNS: i64 = 1 << 24;
/// With a step below this and fewer than `MOST_TURNS` turns, nothing wraps between the first turn and the last.
const LARGEST_STEP: i64 = 1 << 30;
const FAR_FROM_WRAPPING: i64 = 1 << 62;

/// A comparison that has to hold.
pub(super) type Guard = (Binary, V, V);

impl Function {
    /// Says whether it changed any.
    pub(super) fn version_loops(&mut self, graph: &Graph) -> bool {
        if graph.loops.is_empty() || self.insts.len() > 2 * LARGEST_TO_GROW {
            return false;
        }
        self.keep_payload_words_local(graph);
        let mut alternatives = Alternatives::new();
        for looped in graph.innermost_loops() {
            let is_quiet = !self.is_written_in(&looped.blocks, Memory::Storage);
            if let Some(counted) = Counted::new(self, graph, looped)
                && is_quiet
                && self.size_of(looped) <= LARGEST_VERSIONED
            {
                self.version(graph, &counted, &mut alternatives);
            }
        }
        self.reconcile(&alternatives);
        true
    }

    fn version(&mut self, graph: &Graph, counted: &Counted, alternatives: &mut Alternatives) -> Option<()> {
        let (looped, preheader, test) = (counted.looped, counted.preheader, counted.test(self, graph)?);
        let mut guards = Vec::new();
        let last_turn = self.last_turn(preheader, test, &mut guards);
        let (mut settled, mut straightened) = (Vec::new(), Vec::new());
        let blocks = looped.blocks.iter().copied().filter(|&block| self.is_checked_on_any_turn(graph, counted, block));
        for block in blocks.collect::<Vec<_>>() {
            let is_after_test = test.onward != looped.head && graph.dominates(test.onward, block);
            let last_turn = self.binary_with(preheader, Binary::Add, last_turn, -i64::from(is_after_test));
            for inst in self.blocks[block].insts.clone() {
                if let (Op::Simple(Simple::Check(_)), &[x, limit, ..]) =
                    (&self.insts[inst].op, &self.insts[inst].args[..])
                    && let Some(needed) = self.guards_for(counted, last_turn, (Binary::Below, x, limit), true)
                {
                    guards.extend(needed);
                    settled.push(inst);
                }
            }
            if let Some((condition, onward)) = self.check_by_branch(graph, block).filter(|_| block != test.block)
                && let Some(needed) = self.guards_for(counted, last_turn, condition, false)
            {
                guards.extend(needed);
                straightened.push((block, onward));
            }
        }
        if settled.is_empty() && straightened.is_empty() {
            return None;
        }
        let checked = self.copy_blocks(&looped.blocks, alternatives)[&looped.head];
        looped.blocks.iter().for_each(|&block| self.blocks[block].insts.retain(|inst| !settled.contains(inst)));
        straightened.into_iter().for_each(|(block, onward)| self.end(block, End::Jump, &[], &[onward]));

        let starts = self.blocks[preheader].args.clone();
        let fallback = self.block_like(preheader);
        self.end(fallback, End::Jump, &starts, &[checked]);
        let entry = self.branch_on_all(preheader, &guards, fallback);
        if !looped.blocks.iter().any(|&block| self.may_take_long(block)) {
            self.pay_beforehand(graph, counted, test, entry, last_turn);
        }
        self.end(entry, End::Jump, &starts, &[looped.head]);
        Some(())
    }

    /// Whether a block's checks are likely to hold on the turns that skip it too: it runs always, or else as the arrays'
    /// contents decide. Under a test of an index, as in `i > 1 && a[i - 1]`, a guard would only fail.
    fn is_checked_on_any_turn(&self, graph: &Graph, counted: &Counted, block: BlockId) -> bool {
        let is_skipped = |&block: &BlockId| !counted.always_runs(graph, block);
        let mut skipped = std::iter::successors(Some(block), |&block| graph.dominator[block]).take_while(is_skipped);
        skipped.all(|block| {
            let condition = self.condition_on_entry(graph, block).map(|(_, args, _)| args);
            condition.is_none_or(|args| args.iter().any(|&arg| self.comes_from_element(arg, DEEPEST_CONDITION)))
        })
    }

    fn comes_from_element(&self, value: V, depth: u8) -> bool {
        self.simple_source(value).is_some_and(|(op, args)| {
            matches!(op, Simple::Element { .. })
                || (depth > 0 && args.iter().any(|&arg| self.comes_from_element(arg, depth - 1)))
        })
    }

    /// Goes from `block` to `otherwise` unless all the guards hold, and gives the block for when they do.
    pub(super) fn branch_on_all(&mut self, mut block: BlockId, guards: &[Guard], otherwise: BlockId) -> BlockId {
        for (index, &(comparison, x, y)) in guards.iter().enumerate() {
            if !guards[..index].contains(&(comparison, x, y)) {
                let passed = self.block_like(block);
                self.end(block, End::Branch(comparison), &[x, y], &[passed, otherwise]);
                block = passed;
            }
        }
        block
    }

    fn may_take_long(&self, block: BlockId) -> bool {
        let is_slow = |&inst: &InstId| matches!(self.insts[inst].op, Op::Simple(Simple::Query(_) | Simple::Identical));
        self.blocks[block].insts.iter().any(is_slow)
    }

    /// Spends the fuel for all turns in `entry`. A way out before the last turn gets the rest back, unless it is cold.
    fn pay_beforehand(&mut self, graph: &Graph, counted: &Counted, test: Test, entry: BlockId, last_turn: V) {
        self.spend(entry, last_turn);
        self.blocks[counted.looped.head].is_paid_for = true;
        for &block in counted.looped.blocks.iter().filter(|&&block| block != test.block) {
            for (index, exit) in self.blocks[block].successors.clone().into_iter().enumerate() {
                if !counted.looped.blocks.contains(&exit) && !graph.is_cold[exit] {
                    let leaving = self.block_like(block);
                    let turn = test.counter.turn_at(self, leaving, test.counter.param);
                    let unused = self.binary(leaving, Binary::Sub, turn, last_turn);
                    self.spend(leaving, unused);
                    self.end(leaving, End::Jump, &[], &[exit]);
                    self.blocks[block].successors[index] = leaving;
                }
            }
        }
    }

    fn spend(&mut self, block: BlockId, steps: V) {
        let spend = self.new_inst(Op::Spend, &[steps], &[], self.blocks[block].context);
        self.blocks[block].insts.push(spend);
    }

    /// The number of the turn in which the test fails. It is right if the guards hold.
    pub(super) fn last_turn(&mut self, block: BlockId, test: Test, guards: &mut Vec<Guard>) -> V {
        use Binary::*;
        let (start, step) = (test.counter.start, test.counter.step);
        let first = match test.offset {
            Offset::Constant(offset) => self.binary_with(block, Add, start, offset),
            Offset::Step => self.binary(block, Add, start, step),
        };
        let counts_down = match test.comparison {
            Ne => self.bits(step).is_some_and(|step| (step as i64) < 0),
            comparison => matches!(comparison, Gt | Ge),
        };
        let (low, high) = if counts_down { (test.bound, first) } else { (first, test.bound) };
        let distance = self.binary(block, Sub, high, low);
        let stride = if counts_down { self.compute(block, Simple::Unary(crate::Unary::Neg), &[step]) } else { step };
        let (most_turns, largest_step) = (self.constant(MOST_TURNS as u64), self.constant(LARGEST_STEP as u64));
        guards.push((Below, self.binary_with(block, Add, stride, -1), largest_step));
        if test.comparison == Ne {
            let turn = self.binary(block, DivUnsigned, distance, stride);
            guards.extend([(Eq, self.binary(block, Mul, turn, stride), distance), (Below, turn, most_turns)]);
            turn
        } else {
            let is_strict = matches!(test.comparison, Lt | Gt);
            // The counter must not wrap as it passes the bound.
            let margin =
                self.constant((if counts_down { i64::MIN + LARGEST_STEP } else { i64::MAX - LARGEST_STEP }) as u64);
            guards.extend([
                (if is_strict { Lt } else { Le }, low, high),
                (if counts_down { Gt } else { Lt }, test.bound, margin),
            ]);
            let distance = self.binary_with(block, Add, distance, -i64::from(is_strict));
            let passed = self.binary(block, DivUnsigned, distance, stride);
            guards.push((Below, passed, most_turns));
            self.binary_with(block, Add, passed, 1)
        }
    }

    /// If a block ends in a check that the program or the library wrote out: its condition, and where it goes on.
    fn check_by_branch(&self, graph: &Graph, block: BlockId) -> Option<(Guard, BlockId)> {
        let block = &self.blocks[block];
        let (&End::Branch(op), &[x, y], &[taken, other]) = (&block.end, &block.args[..], &block.successors[..]) else {
            return None;
        };
        if graph.is_failing[other] {
            Some(((op, x, y), taken))
        } else {
            graph.is_failing[taken].then_some(((op.negated()?, x, y), other))
        }
    }

    /// The guards under which a comparison holds on every turn up to `last_turn`, if there are such.
    fn guards_for(
        &mut self,
        counted: &Counted,
        last_turn: V,
        (op, x, y): Guard,
        is_length: bool,
    ) -> Option<Vec<Guard>> {
        use Binary::*;
        let (op, x, bound) = match (counted.is_invariant(x), counted.is_invariant(y)) {
            (true, true) => return Some(vec![(op, x, y)]),
            _ if op == AnyBit => return self.guards_for_both(counted, last_turn, [x, y]),
            (false, true) => (op, x, y),
            (true, false) => (op.swapped()?, y, x),
            (false, false) => return None,
        };
        let (block, is_signed) = (counted.preheader, matches!(op, Lt | Le | Gt | Ge));
        // A shift keeps values in their order. That is how a bit's number gives that of its word.
        let (x, shift) = match self.simple_source(x) {
            Some((Simple::Binary(Sar), &[x, count])) if counted.is_invariant(count) => (x, count),
            _ => (x, self.constant(0)),
        };
        let line = counted.line(self, block, x).filter(|_| is_signed || matches!(op, Below | BelowEq))?;
        let moved = self.binary(block, Mul, last_turn, line.slope);
        let last = self.binary(block, Add, line.first, moved);
        let mut guards = vec![self.is_within(block, line.slope, LARGEST_STEP)];
        // Only the higher end needs the bound, and the arrays that share an index share the other guard.
        if let Some(slope) = self.bits(line.slope).filter(|_| !is_signed && self.bits(shift) == Some(0)) {
            let (low, high) = if (slope as i64) < 0 { (last, line.first) } else { (line.first, last) };
            guards.extend([(BelowEq, low, high), (op, high, bound)]);
            return Some(guards);
        }
        guards.extend([line.first, last].map(|end| (op, self.binary(block, Sar, end, shift), bound)));
        // Being below a length already keeps a value far from wrapping.
        if is_signed || self.bits(shift) != Some(0) {
            guards.push(self.is_within(block, line.first, FAR_FROM_WRAPPING));
        }
        if !is_signed && !is_length {
            guards.push((BelowEq, bound, self.constant(FAR_FROM_WRAPPING as u64)));
        }
        Some(guards)
    }

    /// The same for two bits that both have to be set.
    fn guards_for_both(&mut self, counted: &Counted, last_turn: V, bits: [V; 2]) -> Option<Vec<Guard>> {
        let guards_for_bit = |bit: V| match self.simple_source(bit) {
            _ if counted.is_invariant(bit) => Some(vec![(Binary::Eq, bit, self.constant(1))]),
            Some((Simple::Binary(Binary::And), &[x, y])) => self.guards_for_both(counted, last_turn, [x, y]),
            Some((&Simple::Binary(op), &[x, y])) if op.negated().is_some() => {
                self.guards_for(counted, last_turn, (op, x, y), false)
            }
            _ => None,
        };
        Some(bits.into_iter().map(guards_for_bit).collect::<Option<Vec<_>>>()?.concat())
    }

    /// A guard that a value lies in `-size..size`.
    fn is_within(&mut self, block: BlockId, value: V, size: i64) -> Guard {
        (Binary::Below, self.binary_with(block, Binary::Add, value, size), self.constant(2 * size as u64))
    }
}
