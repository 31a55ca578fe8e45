//! Moves constants to the outside of sums. The neighbours in a stencil then share one sum, and differ in offsets that
//! cost nothing.

use crate::{Binary, Function, Graph, InstId, Op, Simple, V};

impl Function {
    pub(super) fn gather_offsets(&mut self, graph: &Graph) {
        for &block in graph.order.iter().filter(|&&block| graph.depth(block) > 0) {
            for id in std::mem::take(&mut self.blocks[block].insts) {
                if let Some((x, y, offset)) = self.buried_offset(id) {
                    let (sum, offset) = (self.binary(block, Binary::Add, x, y), self.constant(offset));
                    self.insts[id].args = [sum, offset][..].into();
                }
                self.blocks[block].insts.push(id);
            }
        }
    }

    /// Makes the constant part of each element's number its displacement, which an address holds for nothing.
    pub(super) fn absorb_offsets(&mut self, graph: &Graph) {
        for &block in &graph.order {
            for id in self.blocks[block].insts.clone() {
                if !matches!(self.insts[id].op, Op::Simple(Simple::Element { .. }) | Op::SetElement { .. }) {
                    continue;
                }
                let position = self.insts[id].args[1];
                let (rest, added) = self.as_sum(position);
                let (position, displacement) = match i16::try_from(added as i64) {
                    Ok(added) => (rest.unwrap_or_else(|| self.constant(0)), added),
                    Err(_) => (position, 0),
                };
                let inst = &mut self.insts[id];
                inst.args[1] = position;
                if let Op::Simple(Simple::Element { access, .. }) | Op::SetElement { access, .. } = &mut inst.op {
                    access.displacement = displacement;
                }
            }
        }
    }

    /// For `((x + a) + y) + b`, with constants `a` and `b`: `x`, `y` and `a + b`.
    fn buried_offset(&self, inst: InstId) -> Option<(V, V, u64)> {
        let inst = Some(&self.insts[inst]).filter(|inst| matches!(inst.op, Op::Simple(Simple::Binary(Binary::Add))))?;
        let (outer, Some((Simple::Binary(Binary::Add), &[left, right]))) =
            (self.bits(inst.args[1])?, self.simple_source(inst.args[0]))
        else {
            return None;
        };
        let ((x, a), (y, b)) = (self.as_sum(left), self.as_sum(right));
        (a != 0 || b != 0).then_some((x?, y?, outer.wrapping_add(a).wrapping_add(b)))
    }
}
