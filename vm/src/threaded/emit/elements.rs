//! Fuses the load of an array element with the arithmetic that uses it, and with a store back to the same place.
//!
//! A load moves down to its use only past instructions that can neither fail nor be seen, so errors keep their order.

use super::select::Selector;
use crate::heap::Element;
use crate::threaded::typed::elements::{update_element_handler, with_element_handler};
use newt_ir::{Access, Binary, BlockId, InstId, Op, Simple, V, Values};

impl Selector<'_> {
    /// The access of an instruction that loads a plain word, if `value` is its result and has no other use.
    fn sole_load(&self, inst: Option<&InstId>, value: V, uses: &[u32]) -> Option<Access> {
        let inst = &self.function.insts[*inst?];
        let &Op::Simple(Simple::ArrayLoad { access, .. }) = &inst.op else { return None };
        let is_word = access.is_scalar() && access.element == Element::Words;
        (is_word && inst.results[..] == [value] && uses[value.0 as usize] == 1).then_some(access)
    }

    /// Makes `a[i] += x` one instruction.
    pub(super) fn fuse_updates(&mut self, block: BlockId, uses: &[u32]) {
        let mut last_effect: Option<InstId> = None;
        for id in self.function.blocks[block].insts.clone() {
            if let Some(load) = last_effect
                && let Some((update, args)) = self.as_update(block, id, load, uses)
            {
                let stored = self.function.insts[id].args[args.len() - 1];
                let operation = self.defining_inst(stored);
                self.function.blocks[block].insts.retain(|&inst| inst != load && Some(inst) != operation);
                let context = self.function.insts[load].context;
                let inst = &mut self.function.insts[id];
                (inst.op, inst.args, inst.results, inst.context) = (update, args, [stored][..].into(), context);
                self.function.defs[stored.0 as usize] = newt_ir::Def::Result(id);
            }
            last_effect = self.function.insts[id].op.has_effect().then_some(id).or(last_effect);
        }
    }

    fn as_update(&self, block: BlockId, store: InstId, load: InstId, uses: &[u32]) -> Option<(Op, Values)> {
        let (&Op::ArrayStore { access, .. }, (&stored, place)) =
            (&self.function.insts[store].op, self.function.insts[store].args.split_last()?)
        else {
            return None;
        };
        let Some((&Simple::Binary(op), &[x, y])) = self.simple_source(stored) else { return None };
        let (op, y) = [(Some(op), x, y), (op.swapped(), y, x)].into_iter().find_map(|(op, element, other)| {
            op.filter(|_| self.sole_load(Some(&load), element, uses) == Some(access)).map(|op| (op, other))
        })?;
        // The result is made where the store was, so nothing before that may need it.
        let insts = &self.function.blocks[block].insts;
        let mut before =
            insts.iter().rev().skip_while(|&&inst| inst != store).skip(1).take_while(|&&inst| inst != load);
        let is_needed_early = before.any(|&inst| self.function.insts[inst].args.contains(&stored));
        let is_fusable = self.function.insts[load].args[..] == *place
            && !is_needed_early
            && update_element_handler(op, access.is_matrix).is_some();
        is_fusable.then(|| (Op::ArrayUpdate(access, op), place.iter().copied().chain([y]).collect()))
    }

    /// Makes `a[i] * b[j] + c` one instruction.
    pub(super) fn fuse_element_operands(&mut self, block: BlockId, uses: &[u32]) {
        let mut effects: Vec<InstId> = Vec::new();
        for id in self.function.blocks[block].insts.clone() {
            let operations = match self.function.insts[id].op {
                Op::Simple(Simple::Binary(first)) => Some((first, None)),
                Op::Simple(Simple::Fused(first, second)) => Some((first, Some(second))),
                _ => None,
            };
            if let Some((op, loads, rest)) =
                operations.and_then(|(first, second)| self.with_elements(id, first, second, &effects, uses))
            {
                let loads = effects.split_off(effects.len() - loads);
                self.function.blocks[block].insts.retain(|inst| !loads.contains(inst));
                let args = loads.iter().flat_map(|&load| self.function.insts[load].args.clone()).chain(rest).collect();
                let context = self.function.insts[loads[0]].context;
                let inst = &mut self.function.insts[id];
                (inst.op, inst.args, inst.context) = (Op::Simple(op), args, context);
            }
            effects.extend(self.function.insts[id].op.has_effect().then_some(id));
        }
    }

    /// Whether errors in two instructions have the same handler, and show the same lines of the program.
    fn fail_alike(&self, a: InstId, b: InstId) -> bool {
        let (a, b) = (self.function.insts[a].context, self.function.insts[b].context);
        a.handler == b.handler && self.links.program_lines(a).eq(self.links.program_lines(b))
    }

    /// The fused operation, how many of the last `effects` it takes in, and its operands that are no elements.
    fn with_elements(
        &self,
        id: InstId,
        first: Binary,
        second: Option<Binary>,
        effects: &[InstId],
        uses: &[u32],
    ) -> Option<(Simple, usize, Values)> {
        let (args, mut latest) = (&self.function.insts[id].args, effects.iter().rev());
        let (last, before_last) = (latest.next(), latest.next());
        let orders = [(Some(first), args[0], args[1]), (first.swapped(), args[1], args[0])];
        let is_one_place = before_last.zip(last).is_some_and(|(&a, &b)| self.fail_alike(a, b));
        let both = orders.iter().filter(|_| is_one_place).filter_map(|&(first, x, y)| {
            Some((first?, self.sole_load(before_last, x, uses)?, Some(self.sole_load(last, y, uses)?), None))
        });
        let one =
            orders.iter().filter_map(|&(first, x, y)| Some((first?, self.sole_load(last, x, uses)?, None, Some(y))));
        let (first, x, y, plain) = both.chain(one).find(|&(first, x, y, _)| {
            with_element_handler(first, second, x.is_matrix, y.map(|y| y.is_matrix)).is_some()
        })?;
        Some((
            Simple::WithElement { first, second, x, y },
            1 + usize::from(y.is_some()),
            plain.into_iter().chain(args.get(2).copied()).collect(),
        ))
    }
}
