//! Turns a branch that only picks between cheap values into a choice, which the processor cannot mispredict.

use crate::{Binary, BlockId, End, Function, Graph, Op, Simple, Unary, Values};
use newt_heap::Cell;

const MOST_INSTRUCTIONS: usize = 4;
const MOST_CHOICES: usize = 3;

fn is_cheap(op: &Op) -> bool {
    use Binary::*;
    match op {
        Op::Simple(Simple::Binary(op)) => {
            matches!(
                op,
                Add | Sub | And | Or | Xor | Shl | Shr | Sar | Min | Max | Mul | AddU32 | SubU32 | AddI32 | SubI32
            ) || op.negated().is_some()
        }
        Op::Simple(Simple::Unary(op)) => matches!(op, Unary::Neg | Unary::Not | Unary::NotBit | Unary::Abs),
        op => matches!(op, Op::Simple(Simple::Choose(_))),
    }
}

impl Function {
    /// Says whether it changed any.
    pub(super) fn turn_branches_into_choices(&mut self, graph: &Graph) -> bool {
        let mut changed = false;
        for &block in graph.order.iter().filter(|&&block| !graph.is_cold[block]) {
            changed |= self.choose(graph, block).is_some();
        }
        changed
    }

    fn choose(&mut self, graph: &Graph, block: BlockId) -> Option<()> {
        let (&End::Branch(comparison), &[taken, other]) = (&self.blocks[block].end, &self.blocks[block].successors[..])
        else {
            return None;
        };
        let arms = [&self.blocks[taken], &self.blocks[other]];
        let insts: Vec<_> = arms.iter().flat_map(|arm| &arm.insts).copied().collect();
        let pairs: Vec<_> = arms[0].args.iter().copied().zip(arms[1].args.iter().copied()).collect();
        let differing = || pairs.iter().filter(|(a, b)| a != b);
        let is_diamond = arms.iter().all(|arm| matches!(arm.end, End::Jump))
            && arms[0].successors == arms[1].successors
            && [taken, other].iter().all(|&arm| graph.predecessors[arm].len() == 1);
        let is_worth_it = insts.len() <= MOST_INSTRUCTIONS
            && insts.iter().all(|&inst| is_cheap(&self.insts[inst].op))
            && differing().count() <= MOST_CHOICES
            && differing().all(|&(a, b)| self.cell(a) == Cell::Raw && self.cell(b) == Cell::Raw);
        if !is_diamond || !is_worth_it {
            return None;
        }
        let (join, compared) = (arms[0].successors[0], self.blocks[block].args.clone());
        self.blocks[block].insts.extend(insts);
        let mut choose = |(a, b)| self.compute(block, Simple::Choose(comparison), &[compared[0], compared[1], a, b]);
        let chosen: Values = pairs.into_iter().map(&mut choose).collect();
        self.end(block, End::Jump, &chosen, &[join]);
        Some(())
    }
}
