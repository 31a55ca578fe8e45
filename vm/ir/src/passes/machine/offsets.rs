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
