//! Takes turns off the front of loops: all of a short one, or the first where that settles checks for the others.

use super::copying::Alternatives;
use super::counters::Counted;
use crate::graph::Loop;
use crate::{End, Function, Graph, Op, Simple};

const MOST_TURNS_UNROLLED: u64 = 8;
/// In instructions: what unrolling one loop may come to, and a loop that is peeled may be.
const LARGEST_UNROLLED: usize = 400;
const LARGEST_PEELED: usize = 150;
/// No loop is copied once a function has come to this many instructions, those that are gone included.
pub(super) const LARGEST_TO_GROW: usize = 6000;

impl Function {
    pub(super) fn size_of(&self, looped: &Loop) -> usize {
        looped.blocks.iter().map(|&block| 1 + self.blocks[block].insts.len()).sum()
    }

    /// Puts copies of a loop's body before it, one for each of its first turns.
    fn peel(&mut self, looped: &Loop, turns: u64, alternatives: &mut Alternatives) {
        let mut entries: Vec<_> = looped.preheader.into_iter().collect();
        for _ in 0..turns {
            let copies = self.copy_blocks(&looped.blocks, alternatives);
            let head = copies[&looped.head];
            entries.iter().for_each(|&entry| self.redirect(entry, looped.head, head));
            entries = copies.into_values().collect();
            entries.iter().for_each(|&copy| self.redirect(copy, head, looped.head));
        }
    }

    /// Peels as many turns as `turns` says off each innermost loop, and says whether there were any.
    fn peel_loops(&mut self, graph: &Graph, turns: impl Fn(&Function, &Counted) -> Option<u64>) -> bool {
        let wanted = |looped| Some((looped, turns(self, &Counted::new(self, graph, looped)?)?));
        let loops: Vec<(&Loop, u64)> = graph.innermost_loops().filter_map(wanted).collect();
        if loops.is_empty() || self.insts.len() > LARGEST_TO_GROW {
            return false;
        }
        self.keep_payload_words_local(graph);
        let mut alternatives = Alternatives::new();
        for (looped, turns) in loops {
            self.peel(looped, turns, &mut alternatives);
        }
        self.reconcile(&alternatives);
        true
    }

    /// What is left of such a loop is behind a test of constants, which the clean-up settles.
    pub(super) fn unroll_short_loops(&mut self, graph: &Graph) -> bool {
        self.peel_loops(graph, |function, counted| {
            let turns = 1 + counted.test(function, graph)?.constant_last_turn(function, MOST_TURNS_UNROLLED)?;
            (turns as usize * function.size_of(counted.looped) <= LARGEST_UNROLLED).then_some(turns)
        })
    }

    /// A check cannot be hoisted, since it may fail, and nor can what relies on it. After one turn it is redundant.
    pub(super) fn peel_invariant_checks(&mut self, graph: &Graph) -> bool {
        self.peel_loops(graph, |function, counted| {
            // Versioning settles a counted loop's checks of indices, with no need to peel.
            let is_counted = counted.test(function, graph).is_some();
            let mut blocks = counted.looped.blocks.iter().filter(|&&block| counted.always_runs(graph, block));
            let repeats_a_check = blocks.any(|&block| {
                let block = &function.blocks[block];
                let is_guard = matches!(block.end, End::Branch(_))
                    && block.successors.iter().any(|&next| graph.is_cold[next])
                    && block.args.iter().all(|&arg| counted.is_invariant(arg));
                is_guard
                    || block.insts.iter().map(|&inst| &function.insts[inst]).any(|inst| {
                        let tested = match inst.op {
                            Op::Simple(Simple::CheckSet(_) | Simple::Expect(_) | Simple::Pin) => &inst.args[..],
                            Op::Simple(Simple::Check(_)) if !is_counted => &inst.args[..2],
                            _ => return false,
                        };
                        tested.iter().all(|&arg| counted.is_invariant(arg))
                    })
            });
            let is_quiet = !function.is_written_in(&counted.looped.blocks, crate::Memory::Storage);
            (repeats_a_check && is_quiet && function.size_of(counted.looped) <= LARGEST_PEELED).then_some(1)
        })
    }
}
