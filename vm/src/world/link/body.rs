//! One function of a loaded unit.

use super::{LoadedUnit, Op, Source};
use crate::specialize::Flow;
use crate::threaded::Code;
use crate::tiering::Feedback;
use crate::world::modules::State;
use newt_bytecode::{Arity, Function};
use newt_heap::Value;
use newt_types::TypeId;
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// A function's code, and what the VM has learned about it.
pub(crate) struct Body {
    pub unit: Rc<LoadedUnit>,
    /// Its number in the unit.
    pub index: usize,
    /// Known even while the unit has not been read.
    pub arity: Arity,
    /// The signature that it was last given as a method.
    pub signature: Cell<Option<TypeId>>,
    pub(super) ops: OnceCell<Rc<[Op]>>,
    pub generic: OnceCell<Rc<Code>>,
    pub flow: OnceCell<Rc<Flow>>,
    pub feedback: OnceCell<Box<[Feedback]>>,
    pub has_hot_loop: Cell<bool>,
    /// How often its specialized code has guessed wrong.
    pub exits: Cell<u8>,
    /// The method that it was last given to has been replaced or deleted.
    pub is_replaced: Cell<bool>,
}

impl Body {
    pub(super) fn new(unit: &Rc<LoadedUnit>, index: usize, arity: Arity) -> Rc<Body> {
        let (signature, ops, generic, flow, feedback, has_hot_loop, exits, is_replaced) = Default::default();
        let unit = unit.clone();
        Rc::new(Body { unit, index, arity, signature, ops, generic, flow, feedback, has_hot_loop, exits, is_replaced })
    }

    pub fn function(&self) -> &Function {
        &self.unit.unit.functions[self.index]
    }

    /// The function's registers, and one more for results that nothing reads.
    pub fn registers(&self) -> usize {
        usize::from(self.function().registers) + 1
    }

    pub fn is_statement(&self) -> bool {
        self.index == 0
    }

    /// Whether each of its calls sees the newest world, as a top-level statement of the program does.
    pub fn follows_newest_world(&self) -> bool {
        self.is_statement() && !self.unit.is_library
    }

    /// What stack traces call it.
    pub fn name(&self) -> &str {
        if self.is_statement() { "top-level scope" } else { &self.function().name }
    }

    pub fn id(&self) -> usize {
        self.unit.first_body + self.index
    }

    /// The constant that a method of the library passes its arguments to, if that is all it does and it has run.
    pub fn passes_arguments_to(&self) -> Option<Value> {
        let [Op::Call { dst, args }, Op::Return { src: Source::Reg(returned) }] = &self.ops.get()?[..] else {
            return None;
        };
        let (Source::Global(callee), args) = args.split_first()? else { return None };
        let owner = callee.owner.get().unwrap_or(callee);
        let is_in_order = args.len() == self.function().parameters.len()
            && args.iter().zip(1..).all(|(arg, parameter)| matches!(arg, Source::Reg(reg) if *reg == parameter));
        owner
            .get()
            .filter(|_| self.unit.is_library && is_in_order && dst == returned && owner.state.get() == State::Constant)
    }

    /// The instructions where the turns of loops are counted, and where a hot loop is entered. Every circle has one.
    ///
    /// It is the head of the loop, or the first of two calls that lead straight to the jump back. In a `for` that is the
    /// call of `iterate`, so that the head sees only what `iterate` gives, and knows where item and state are the same.
    pub fn turning_points(&self, ops: &[Op]) -> Vec<bool> {
        let (mut is_turn, mut is_target) = (vec![false; ops.len()], vec![false; ops.len()]);
        for handler in &self.function().handlers {
            is_target[handler.target.0 as usize] = true;
            is_turn[handler.target.0 as usize] |= handler.target < handler.end;
        }
        let jumps = ops.iter().enumerate().filter_map(|(at, op)| match *op {
            Op::Jump { target } | Op::Branch { target, .. } => Some((at, target)),
            _ => None,
        });
        jumps.clone().for_each(|(_, target)| is_target[target] = true);
        for (at, head) in jumps.filter(|&(at, target)| target <= at) {
            let has_step = at > head + 2
                && matches!(ops[at - 2..=at], [Op::Call { .. }, Op::Call { .. }, Op::Branch { when: false, .. }])
                && !is_target[at - 1..=at].contains(&true);
            is_turn[if has_step { at - 2 } else { head }] = true;
        }
        is_turn
    }

    /// The file and line of an instruction, or with `None` of the definition.
    pub fn place(&self, instruction: Option<usize>) -> (&str, u32) {
        let lines = &self.function().lines;
        let index =
            instruction.map_or(0, |at| lines.partition_point(|line| line.start.0 as usize <= at).saturating_sub(1));
        lines.get(index).map_or(("none", 0), |line| (&self.unit.unit.files[line.file as usize], line.line))
    }
}
