//! Turns a branch that only picks between cheap values into a choice, which the processor cannot mispredict.

use crate::{Binary, BlockId, End, Function, Graph, Inst, InstId, Op, Simple, Unary, V, Values};
use newt_heap::Cell;

const MOST_INSTRUCTIONS: usize = 8;
const MOST_CHOICES: usize = 3;

/// Whether an operation may as well run on both sides of a branch by this comparison.
fn is_cheap(op: &Op, comparison: Binary) -> bool {
    use Binary::*;
    match op {
        Op::Simple(Simple::Binary(op)) => {
            matches!(
                op,
                Add | Sub | And | Or | Xor | Shl | Shr | Sar | Min | Max | Mul | AddU32 | SubU32 | AddI32 | SubI32
            ) || op.negated().is_some()
        }
        // Its check comes before the branch, unless the branch is that check.
        Op::Simple(Simple::Element { access, .. }) => {
            access.is_scalar() && !matches!(comparison, Below | AboveEq | BelowEq | Above)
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
        let is_diamond = arms.iter().all(|arm| matches!(arm.end, End::Jump))
            && arms[0].successors == arms[1].successors
            && [taken, other].iter().all(|&arm| graph.predecessors[arm].len() == 1);
        let stores = self.same_store(taken, other);
        let is_before_store = |inst: &&InstId| stores.is_none_or(|stores| !stores.contains(inst));
        let insts: Vec<InstId> = arms.iter().flat_map(|arm| &arm.insts).filter(is_before_store).copied().collect();
        let mut pairs: Vec<(V, V)> = arms[0].args.iter().copied().zip(arms[1].args.iter().copied()).collect();
        pairs.extend(stores.map(|[a, b]| (self.insts[a].args[2], self.insts[b].args[2])));
        let differing = || pairs.iter().filter(|(a, b)| a != b);
        let is_worth_it = insts.len() <= MOST_INSTRUCTIONS
            && insts.iter().all(|&inst| is_cheap(&self.insts[inst].op, comparison))
            && differing().count() <= MOST_CHOICES
            && differing().all(|&(a, b)| self.cell(a) == Cell::Raw && self.cell(b) == Cell::Raw);
        if !is_diamond || !is_worth_it {
            return None;
        }
        let (join, compared) = (arms[0].successors[0], self.blocks[block].args.clone());
        self.blocks[block].insts.extend(insts);
        let mut choose = |(a, b)| self.compute(block, Simple::Choose(comparison), &[compared[0], compared[1], a, b]);
        let mut chosen: Values = pairs.into_iter().map(&mut choose).collect();
        if let Some([store, _]) = stores {
            self.insts[store].args[2] = chosen.pop()?;
            self.blocks[block].insts.push(store);
        }
        self.end(block, End::Jump, &chosen, &[join]);
        Some(())
    }

    /// The instructions that end two blocks, if they store a plain word in the same element.
    fn same_store(&self, first: BlockId, second: BlockId) -> Option<[InstId; 2]> {
        let stores = [*self.blocks[first].insts.last()?, *self.blocks[second].insts.last()?];
        let place = |store: InstId| match &self.insts[store] {
            Inst { op: Op::SetElement { access, .. }, args, .. } if access.is_scalar() => {
                Some((access.element, args[0], self.as_sum(args[1])))
            }
            _ => None,
        };
        (place(stores[0])? == place(stores[1])?).then_some(stores)
    }
}
