//! Sends a jump straight past a test whose answer it already knows.
//!
//! That is how `for i in a:b` comes down to one comparison: the path on which the range's constructor found it empty
//! does not ask again.

use crate::{Binary, BlockId, Def, End, Function, Graph, Op, Simple, V};

impl Function {
    /// Says whether it changed any.
    pub(crate) fn thread_jumps(&mut self, graph: &Graph) -> bool {
        let mut users: Vec<Vec<BlockId>> = vec![Vec::new(); self.blocks.len()];
        for &id in &graph.order {
            let block = &self.blocks[id];
            for &value in block.insts.iter().flat_map(|&inst| &self.insts[inst].args).chain(&block.args) {
                if let Def::Param(home) = self.def(self.resolve(value))
                    && home != id
                {
                    users[home].push(id);
                }
            }
        }
        let mut shortcuts = Vec::new();
        for &test in &graph.order {
            let (block, predecessors) = (&self.blocks[test], &graph.predecessors[test]);
            let End::Branch(op) = block.end else { continue };
            let is_bare_test = block.insts.is_empty()
                && predecessors.len() > 1
                && !predecessors.iter().any(|&from| graph.is_back_edge(from, test))
                && block.successors.iter().all(|&next| graph.predecessors[next].len() == 1);
            for &from in predecessors.iter().filter(|&&from| is_bare_test && matches!(self.blocks[from].end, End::Jump))
            {
                let [x, y] = [0, 1].map(|index| {
                    let arg = self.resolve(block.args[index]);
                    let passed = block.params.iter().position(|&param| param == arg);
                    passed.map_or(arg, |position| self.resolve(self.blocks[from].args[position]))
                });
                let Some(holds) = self.answer_in(graph, from, op, x, y) else { continue };
                let (taken, other) = (block.successors[usize::from(!holds)], block.successors[usize::from(holds)]);
                // Whatever uses the test's parameters has to stay behind the test.
                if users[test].iter().all(|&user| graph.dominates(other, user)) {
                    shortcuts.push((from, taken));
                }
            }
        }
        for &(from, to) in &shortcuts {
            (self.blocks[from].successors[0], self.blocks[from].args) = (to, Default::default());
        }
        !shortcuts.is_empty()
    }

    /// A value as another one plus a constant. A constant is none plus itself.
    pub(crate) fn as_sum(&self, value: V) -> (Option<V>, u64) {
        let sum = self.source(value).filter(|inst| matches!(inst.op, Op::Simple(Simple::Binary(Binary::Add))));
        match (self.bits(value), sum.and_then(|sum| Some((sum.args[0], self.bits(self.resolve(sum.args[1]))?)))) {
            (Some(bits), _) => (None, bits),
            (_, Some((base, added))) => (Some(self.resolve(base)), added),
            _ => (Some(value), 0),
        }
    }

    /// The answer to a comparison, if it is known in a block.
    fn answer_in(&self, graph: &Graph, block: BlockId, op: Binary, x: V, y: V) -> Option<bool> {
        let ((x_base, x_added), (y_base, y_added)) = (self.as_sum(x), self.as_sum(y));
        if (x_base, y_base) == (None, None) {
            return Some(op.apply((x_added, y_added)) != 0);
        }
        // `n - 1` is less than `n` where anything is, since it then cannot wrap.
        let (known, args, holds) = self.condition_on_entry(graph, block)?;
        let greater = match if holds { known } else { known.negated()? } {
            Binary::Lt => args[1],
            Binary::Gt => args[0],
            _ => return None,
        };
        let is_ordering = matches!(op, Binary::Lt | Binary::Le | Binary::Gt | Binary::Ge) && x_base == y_base;
        let (order, larger) = match y_added.wrapping_sub(x_added) {
            1 => ((0, 1), y),
            u64::MAX => ((1, 0), x),
            _ => return None,
        };
        (is_ordering && self.resolve(greater) == larger).then(|| op.apply(order) != 0)
    }
}
