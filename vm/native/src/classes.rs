//! Chooses the kind of register for each plain word. The IR does not say what is a float, but its operations do.

use cranelift_codegen::ir::{Type, types};
use newt_heap::{Cell, Element};
use newt_ir::{Binary, Def, ENTRY, End, Foreign, Function, Graph, Number, Op, Simple, Unary, V};

pub fn machine_type(number: Number) -> Type {
    match number {
        Number::Integer => types::I64,
        Number::Double => types::F64,
        Number::Single => types::F32,
    }
}

/// What an operation takes, and what it gives. `None` where it only moves words.
fn numbers(op: &Op) -> (Option<Number>, Option<Number>) {
    let (taken, given) = match op {
        Op::Simple(Simple::Unary(op)) => op.numbers(),
        Op::Simple(Simple::Binary(op) | Simple::Divide(op)) => op.numbers(),
        Op::Simple(Simple::MultiplyAdd(number)) => (*number, *number),
        Op::Simple(Simple::Kernel(_)) => (Number::Double, Number::Double),
        Op::Foreign(Foreign::CallC(prototype)) => return (None, Some(prototype.result())),
        _ => return (None, None),
    };
    (Some(taken), Some(given))
}

/// Whether the upper half of a word is known to be zero, so that a register for a `Float32` can hold it.
fn is_short(function: &Function, value: V) -> bool {
    match function.def(value) {
        Def::Const(bits) => bits >> 32 == 0,
        Def::Param(block) => block != ENTRY,
        _ => function.source(value).is_some_and(|inst| match &inst.op {
            Op::Simple(Simple::Element { access, .. }) => access.element == Element::U32,
            Op::Simple(Simple::Unary(Unary::ToU32) | Simple::Choose(_)) => true,
            op => numbers(op).1 == Some(Number::Single),
        }),
    }
}

/// The sets of values that flow into each other, and had better be in one kind of register.
struct Webs {
    leaders: Vec<u32>,
    may_be_long: Vec<bool>,
}

impl Webs {
    fn find(&mut self, value: V) -> usize {
        let mut at = value.0 as usize;
        while self.leaders[at] as usize != at {
            self.leaders[at] = self.leaders[self.leaders[at] as usize];
            at = self.leaders[at] as usize;
        }
        at
    }

    fn flow(&mut self, function: &Function, from: V, to: V) {
        let (source, web) = (self.find(from), self.find(to));
        self.may_be_long[web] |= self.may_be_long[source];
        if !function.is_floating(from) {
            self.leaders[source] = web as u32;
        }
    }
}

/// The machine type of each value.
pub fn choose(function: &Function, graph: &Graph) -> Vec<Type> {
    let values = || (0..function.defs.len() as u32).map(V);
    let mut webs = Webs {
        leaders: values().map(|value| value.0).collect(),
        may_be_long: values().map(|value| !is_short(function, value)).collect(),
    };
    let mut uses: Vec<(V, Number)> = Vec::new();
    let mut flows: Vec<(V, V)> = Vec::new();
    for block in graph.order.iter().map(|&block| &function.blocks[block]) {
        let compared = |op: Binary, args: &[V]| [args[0], args[1]].map(|arg| (arg, op.numbers().0));
        for inst in block.insts.iter().map(|&inst| &function.insts[inst]) {
            if let Op::Simple(Simple::Choose(op)) = inst.op {
                uses.extend(compared(op, &inst.args));
                flows.extend(inst.args[2..].iter().map(|&arg| (arg, inst.results[0])));
            }
            let (taken, given) = numbers(&inst.op);
            uses.extend(inst.args.iter().filter_map(|&arg| Some((arg, taken?))));
            uses.extend(inst.results.iter().filter_map(|&result| Some((result, given?))));
        }
        match block.end {
            End::Branch(op) => uses.extend(compared(op, &block.args)),
            End::Jump => {
                let params = &function.blocks[block.successors[0]].params;
                flows.extend(block.args.iter().copied().zip(params.iter().copied()));
            }
            _ => {}
        }
    }
    for &(value, _) in uses.iter().filter(|&&(_, number)| number == Number::Single) {
        webs.may_be_long[value.0 as usize] = false;
    }
    flows.into_iter().for_each(|(from, to)| webs.flow(function, from, to));
    let mut votes = vec![[0u32; 3]; function.defs.len()];
    for (value, number) in uses {
        votes[webs.find(value)][number as usize] += 1;
    }
    let mut choose = |value: V| {
        let web = webs.find(value);
        let [integer, double, single] =
            [Number::Integer, Number::Double, Number::Single].map(|it| votes[web][it as usize]);
        match function.cell(value) {
            Cell::Raw if double > integer.max(single) => types::F64,
            Cell::Raw if single > integer && !webs.may_be_long[web] => types::F32,
            _ => types::I64,
        }
    };
    values().map(&mut choose).collect()
}
