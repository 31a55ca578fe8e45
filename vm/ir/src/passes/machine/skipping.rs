//! Skips, in vector registers, the turns of a loop that do nothing.
//!
//! A search, or a loop that updates only what it can improve, spends most turns on an *idle path*: it loads, compares,
//! and changes nothing but its counters. Every few turns such a loop looks ahead for the next pass in which some turn
//! leaves that path, and goes on from there. Looking ahead writes nothing, so the arrays may overlap in any way.

use super::counters::{Counted, Counter, Test};
use super::vectorizing::Vectorizer;
use crate::{Binary, BlockId, End, Function, Graph, Inst, Simple, V, Values};
use newt_heap::Cell;
use rustc_hash::FxHashMap;

const MOST_STOPS: usize = 3;
/// How many turns run as usual before a look ahead. That doubles after each look that has not paid.
const SHORTEST_PAUSE: u64 = 8;
/// A look pays if it skips this many turns.
const LEAST_GAIN: u64 = 16;

/// A way through a loop, from its head on.
#[derive(Clone, Default)]
struct Path {
    insts: Vec<Inst>,
    /// The comparisons that lead off it.
    stops: Vec<(Binary, [V; 2])>,
    /// What the parameters along it are given.
    passed: FxHashMap<V, V>,
}

impl Path {
    fn resolve(&self, values: &[V]) -> Values {
        values.iter().map(|value| *self.passed.get(value).unwrap_or(value)).collect()
    }
}

impl Function {
    /// Says whether it changed any loop.
    pub(super) fn skip_idle_turns(&mut self, graph: &Graph) -> bool {
        let mut changed = false;
        for looped in graph.innermost_loops() {
            if let Some(counted) = Counted::new(self, graph, looped).filter(|_| self.blocks[looped.head].is_paid_for) {
                changed |= self.skip(graph, &counted).is_some();
            }
        }
        changed
    }

    fn skip(&mut self, graph: &Graph, counted: &Counted) -> Option<()> {
        let (head, test) = (counted.looped.head, counted.test(self, graph)?);
        let [latch] = counted.latches[..] else { return None };
        let path = self.idle_path(counted, test, head, &counted.looped.blocks, Path::default());
        let path = path.filter(|path| !path.stops.is_empty())?;
        let (mut next, looking) = (self.blocks[latch].args.clone(), self.block_like(latch));
        // Through copies, the look cannot come to use a counter's old value, which would cost every turn a move.
        let mut advanced = next.clone();
        for &Counter { index, .. } in &counted.counters {
            advanced[index] = self.compute(looking, Simple::Copy, &[next[index]]);
        }
        let skipped = self.look_ahead(counted, looking, test, &path, &mut advanced)?;

        // Two more parameters have the length of the pause, and the counter's value at its end.
        let (counter, shortest, gain) = (test.counter, self.constant(SHORTEST_PAUSE), self.constant(LEAST_GAIN));
        let [pause, end] = [(); 2].map(|()| self.add_param(head, Cell::Raw));
        let first_end = counter.value_after(self, counted.preheader, counter.start, shortest);
        self.blocks[counted.preheader].args.extend([shortest, first_end]);

        let doubled = self.binary(looking, Binary::Add, pause, pause);
        let new_pause = self.compute(looking, Simple::Choose(Binary::Lt), &[skipped, gain, doubled, shortest]);
        let new_end = counter.value_after(self, looking, advanced[counter.index], new_pause);
        advanced.extend([new_pause, new_end]);
        self.end(looking, End::Jump, &advanced, &[head]);

        let pausing = self.block_like(latch);
        self.end(latch, End::Branch(Binary::Ne), &[next[counter.index], end], &[pausing, looking]);
        next.extend([pause, end]);
        self.end(pausing, End::Jump, &next, &[head]);
        Some(())
    }

    /// Skips turns in `block`, from the one that has these arguments for the head. Moves those on, and gives the number.
    fn look_ahead(&mut self, counted: &Counted, block: BlockId, test: Test, path: &Path, args: &mut [V]) -> Option<V> {
        let turn = test.counter.turn_at(self, block, args[test.counter.index]);
        let last_turn = self.last_turn(counted.preheader, test, &mut Vec::new());
        let turns = self.binary(block, Binary::Sub, last_turn, turn);
        let params = self.blocks[counted.looped.head].params.iter().copied();
        let is_held = |&(param, _): &(V, V)| !counted.is_counter(param) && self.cell(param) == Cell::Raw;
        let held: Vec<(V, V)> = params.zip(args.iter().copied()).filter(is_held).collect();
        let rest_of_loop = counted.restarted(block, args);
        let skipped = Vectorizer::new(self, &rest_of_loop, &held, &path.insts)?.search(&path.stops, turns)?;
        rest_of_loop.advance(self, skipped, args);
        Some(skipped)
    }

    /// Continues a path at `block`, by the idle way that has the fewest stops. It goes forward, through `blocks`.
    fn idle_path(
        &self,
        counted: &Counted,
        test: Test,
        block: BlockId,
        blocks: &[BlockId],
        mut path: Path,
    ) -> Option<Path> {
        use Binary::*;
        let (ending, later) = (&self.blocks[block], &blocks[blocks.iter().position(|&it| it == block)? + 1..]);
        for inst in ending.insts.iter().map(|&inst| &self.insts[inst]) {
            if inst.op.has_effect() {
                return None;
            }
            path.insts.push(Inst { args: path.resolve(&inst.args), ..inst.clone() });
        }
        let args = path.resolve(&ending.args);
        match (&ending.end, &ending.successors[..]) {
            (End::Jump, &[next]) => {
                let mut passed = self.blocks[next].params.iter().copied().zip(args);
                if next == counted.looped.head {
                    return passed.all(|(param, arg)| param == arg || counted.is_counter(param)).then_some(path);
                }
                path.passed.extend(passed);
                self.idle_path(counted, test, next, later, path)
            }
            _ if block == test.block => self.idle_path(counted, test, test.onward, later, path),
            // This may be the check of a load that follows it.
            (End::Branch(Below | AboveEq | BelowEq | Above), _) => None,
            (&End::Branch(op), &[taken, other]) if path.stops.len() < MOST_STOPS => {
                let follow = |(next, leaving)| {
                    let mut path = path.clone();
                    path.stops.push((leaving, [args[0], args[1]]));
                    self.idle_path(counted, test, next, later, path)
                };
                [(taken, op.negated()?), (other, op)].into_iter().filter_map(follow).min_by_key(|path| path.stops.len())
            }
            _ => None,
        }
    }
}
