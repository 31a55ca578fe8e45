//! The generic tier: one threaded instruction for each bytecode instruction, over registers that are all tagged.

use super::calls::{call_handler, intrinsic_handler};
use super::code::{Catch, Code, Handler, Origin, halves, handler_word, pack};
use super::operands::Operand;
use super::{tagged, worlds};
use crate::errors::Outcome;
use crate::tiering::{self, Feedback};
use crate::vm::Vm;
use crate::world::link;
use crate::world::link::{Body, Op, Source};
use std::cell::Cell;
use std::rc::Rc;

struct Translation {
    words: Vec<u64>,
    /// The instructions that jump, each with the bytecode instruction that it jumps to.
    jumps: Vec<(usize, usize)>,
    /// The slots of the registers, and the one for the next frame's return address.
    next_frame: usize,
    most_arguments: usize,
}

fn operand(source: &Source) -> u64 {
    match source {
        Source::Reg(reg) => Operand::Tagged(2 * reg),
        Source::Const(root) => Operand::Constant(*root),
        Source::Global(binding) => {
            Operand::Global(binding.owner.get().filter(|owner| owner.get().is_some()).unwrap_or(binding).clone())
        }
    }
    .word()
}

fn slot(reg: u16) -> u64 {
    pack([2 * reg, 0, 0, 0])
}

impl Translation {
    fn emit(&mut self, handler: Handler, operands: &[u64]) {
        self.words.push(handler_word(handler));
        self.words.extend_from_slice(operands);
    }

    fn emit_jump(&mut self, handler: Handler, target: usize, operands: &[u64]) {
        self.jumps.push((self.words.len(), target));
        self.emit(handler, &[0]);
        self.words.extend_from_slice(operands);
    }

    fn emit_call(&mut self, handler: Handler, callee: u64, dst: u16, args: &[Source]) {
        self.emit(handler, &[args.len() as u64, callee]);
        self.words.extend(args.iter().map(operand));
        self.words.push(pack([0, 0, 2 * dst, self.next_frame as u16]));
        self.most_arguments = self.most_arguments.max(args.len());
    }

    fn translate(&mut self, op: &Op) {
        match op {
            Op::Move { dst, src } => self.emit(tagged::load, &[slot(*dst), operand(src)]),
            Op::Check { src, name } => self.emit(tagged::check, &[operand(src), operand(name)]),
            Op::SetGlobal { binding, src } => {
                self.emit(tagged::set_global, &[Rc::as_ptr(binding) as u64, operand(src)])
            }
            Op::Jump { target } => self.emit_jump(tagged::jump, *target, &[]),
            Op::Branch { test, when, target } => {
                self.emit_jump(
                    if *when { tagged::branch::<true> } else { tagged::branch::<false> },
                    *target,
                    &[operand(test)],
                );
            }
            Op::Call { dst, args } => self.emit_call(call_handler(args.len()), 0, *dst, args),
            Op::Builtin { dst, intrinsic, args } => {
                self.emit_call(intrinsic_handler(args.len()), std::ptr::from_ref(*intrinsic) as u64, *dst, args);
            }
            Op::Return { src } => self.emit(tagged::return_tagged, &[operand(src)]),
            Op::Throw { src } => self.emit(tagged::throw, &[operand(src)]),
        }
    }
}

pub(crate) fn generic_code<'a>(vm: &mut Vm, body: &'a Rc<Body>) -> Outcome<&'a Rc<Code>> {
    if let Some(code) = body.generic.get() {
        return Ok(code);
    }
    let ops = link::ops(vm, body)?;
    let next_frame = 2 * body.registers() + 1;
    let mut out =
        Translation { words: Vec::with_capacity(7 * ops.len()), jumps: Vec::new(), next_frame, most_arguments: 0 };
    let (mut starts, mut returns) = (Vec::with_capacity(ops.len() + 1), Vec::with_capacity(ops.len()));
    let is_turn = body.turning_points(&ops);
    let feedback = tiering::feedback_for(vm, body, is_turn.contains(&true));
    for (index, op) in ops.iter().enumerate() {
        starts.push(out.words.len() as u32);
        if is_turn[index] {
            out.emit(
                tagged::count_turn,
                &[index as u64, Rc::as_ptr(body) as u64, tiering::turns_before_specializing(vm)],
            );
        }
        if body.follows_newest_world() && matches!(op, Op::Call { .. } | Op::SetGlobal { .. }) {
            out.emit(worlds::enter_newest_world, &[]);
        }
        out.translate(op);
        returns.push(out.words.len() as u32);
        if vm.profiler.is_some() && matches!(op, Op::Call { .. } | Op::Builtin { .. }) {
            out.emit(crate::profile::tick, &[]);
        }
        if let (Op::Call { dst, .. } | Op::Builtin { dst, .. }, Some(feedback)) = (op, feedback) {
            out.emit(tagged::observe, &[slot(*dst), std::ptr::from_ref::<Feedback>(&feedback[index]) as u64]);
        }
    }
    starts.push(out.words.len() as u32);
    for (from, target) in out.jumps {
        let [low, high] = halves(starts[target] as i32 - from as i32);
        out.words[from + 1] = pack([0, 0, low, high]);
    }
    let word = |label: newt_bytecode::Label| starts[label.0 as usize];
    let catches = (body.function().handlers.iter())
        .map(|it| Catch { start: word(it.start), end: word(it.end), target: word(it.target), slot: 2 * it.exception.0 })
        .collect();
    let code = vm.code.add(Code::new(
        out.words.into_iter().map(Cell::new).collect(),
        next_frame + 2 * out.most_arguments,
        catches,
        Origin::Generic { body: Rc::downgrade(body), registers: body.registers(), starts, returns },
    ));
    Ok(body.generic.get_or_init(|| code))
}
