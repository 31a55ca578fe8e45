//! Functions as text, for tests and for the verifier's reports.

use crate::{Def, End, Function, Op, V};
use newt_heap::Cell;
use std::fmt::{self, Display, Formatter};

impl Function {
    fn name(&self, value: V) -> String {
        let value = self.resolve(value);
        match (self.def(value), self.cell(value)) {
            (Def::Const(bits), _) if (bits as i64).unsigned_abs() < 1 << 48 => (bits as i64).to_string(),
            (Def::Const(bits), _) => format!("{bits:#x}"),
            (Def::Root(_), _) => format!("root{}", value.0),
            (_, Cell::Raw) => format!("v{}", value.0),
            (_, Cell::Pointer) => format!("p{}", value.0),
            (_, Cell::Tagged) => format!("t{}", value.0),
        }
    }

    fn names(&self, values: &[V]) -> String {
        values.iter().map(|&value| self.name(value)).collect::<Vec<_>>().join(", ")
    }
}

/// A value's letter says what it is: `v` a plain word, `p` a pointer, `t` a tagged value.
impl Display for Function {
    fn fmt(&self, f: &mut Formatter) -> fmt::Result {
        for id in self.block_order(|_| 0) {
            let block = &self.blocks[id];
            writeln!(f, "b{id}({}):", self.names(&block.params))?;
            for inst in block.insts.iter().map(|&inst| &self.insts[inst]) {
                let assigned = if inst.results.is_empty() { "" } else { " = " };
                let op = match &inst.op {
                    Op::Simple(simple) => format!("{simple:?}"),
                    op => format!("{op:?}"),
                };
                writeln!(f, "    {}{assigned}{op} {}", self.names(&inst.results), self.names(&inst.args))?;
            }
            let end = match &block.end {
                End::Exit(..) => "Exit".to_owned(),
                end => format!("{end:?}"),
            };
            let successors: String = block.successors.iter().map(|next| format!(" b{next}")).collect();
            writeln!(f, "    {end} {}{successors}", self.names(&block.args))?;
        }
        Ok(())
    }
}
