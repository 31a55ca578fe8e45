//! Code for branches, loops, labels and exception handlers.
//!
//! A `finally` block is written once. Each way out of its body notes its number in a register and jumps to the block,
//! after which that number decides how to go on.

use newt_bytecode::{Handler, Instruction, Label, Operand, Reg};

use super::{Generator, Target, Want};
use crate::diagnostic::Diagnostic;
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::{Catch, Form, Loop, Term};
use crate::recursion::deeper;
use crate::tree::Span;

/// A construct that a jump has to reckon with when it leaves it. A `Target` in it tells it from all others.
pub(super) enum Enclosing {
    Loop {
        exit: Target,
        next: Target,
        stops_break: bool,
    },
    /// Code that a handler covers.
    Try(Target),
    /// Code that runs with an exception on the exception stack, which had this depth before.
    Catch(Target, Operand),
    Finally {
        cleanup: Target,
        reason: Reg,
        result: Reg,
        exits: Vec<Exit>,
    },
}

#[derive(Clone, Copy)]
pub(super) enum Exit {
    Return(Operand),
    /// Jumps after leaving all but this many enclosing constructs.
    Jump(Target, usize),
}

pub(super) struct NamedLabel {
    target: Target,
    /// The `try` and `catch` blocks around the label, once it has been seen.
    regions: Option<Vec<usize>>,
    /// Each `@goto` before the label, with the blocks around it.
    early_jumps: Vec<EarlyJump>,
}

struct EarlyJump {
    span: Span,
    regions: Vec<Region>,
    /// The instruction that may have to restore the exception stack.
    restore: Option<usize>,
}

#[derive(Clone, Copy)]
struct Region {
    id: usize,
    depth_before: Option<Operand>,
    has_cleanup: bool,
}

/// The reasons for running a `finally` block, other than its exits, which count from 1.
const FELL_THROUGH: i64 = 0;
const RAISED: i64 = -1;

impl<'a> Generator<'_, 'a> {
    pub(super) fn target(&mut self) -> Target {
        self.frame.targets.push((Label(0), false));
        Target(self.frame.targets.len() - 1)
    }

    pub(super) fn arrive(&mut self, target: Target) {
        self.frame.targets[target.0].0 = self.here();
        self.frame.is_unreachable &= !self.frame.targets[target.0].1;
    }

    /// Until the function is finished, a jump holds the number of its target.
    fn label_for(&mut self, target: Target) -> Label {
        self.frame.targets[target.0].1 |= !self.frame.is_unreachable;
        Label(target.0 as u32)
    }

    pub(super) fn jump(&mut self, target: Target) {
        let target = self.label_for(target);
        self.emit(Instruction::Jump { target });
    }

    pub(super) fn jump_if(&mut self, test: Operand, when: bool, target: Target) {
        match self.pool.truth(test) {
            Some(truth) if truth == when => self.jump(target),
            Some(_) => {}
            None => {
                let target = self.label_for(target);
                self.emit(if when {
                    Instruction::JumpIf { test, target }
                } else {
                    Instruction::JumpUnless { test, target }
                });
            }
        }
    }

    fn truth_of(&self, term: Term<'a>) -> Option<bool> {
        if let Form::Fixed(operand) = term.form { self.pool.truth(operand) } else { None }
    }

    /// Jumps to `target` if `test` comes out as `when`, and else goes on.
    fn branch(&mut self, test: Term<'a>, when: bool, target: Target) -> Lowered<()> {
        deeper(|| {
            self.with_temporaries(|this| match test.form {
                Form::If(first, yes, no) => this.branch_on_choice(first, yes, no, when, target),
                Form::Block(terms @ [_, ..]) => {
                    this.block_prefix(terms)?.map_or(Ok(()), |last| this.branch(last, when, target))
                }
                _ => this.operand(test).map(|value| this.jump_if(value, when, target)),
            })
        })
    }

    /// [`branch`](Self::branch) on `first ? yes : no`. With a constant arm that is `&&`, `||` or a negation.
    fn branch_on_choice(
        &mut self,
        first: Term<'a>,
        yes: Term<'a>,
        no: Term<'a>,
        when: bool,
        target: Target,
    ) -> Lowered<()> {
        let done = self.target();
        match (self.truth_of(yes), self.truth_of(no)) {
            (Some(on_yes), Some(on_no)) if on_yes != on_no => self.branch(first, on_yes == when, target)?,
            (_, Some(truth)) => {
                self.branch(first, false, if truth == when { target } else { done })?;
                self.branch(yes, when, target)?;
            }
            (Some(truth), _) => {
                self.branch(first, true, if truth == when { target } else { done })?;
                self.branch(no, when, target)?;
            }
            (None, None) => {
                let otherwise = self.target();
                self.branch(first, false, otherwise)?;
                self.branch(yes, when, target)?;
                self.jump(done);
                self.arrive(otherwise);
                self.branch(no, when, target)?;
            }
        }
        self.arrive(done);
        Ok(())
    }

    pub(super) fn conditional(&mut self, test: Term<'a>, yes: Term<'a>, no: Term<'a>, want: Want) -> Lowered<()> {
        let (otherwise, done) = (self.target(), self.target());
        let does_nothing = |term: Term<'a>| want == Want::Effect && matches!(term.form, Form::Fixed(_));
        if does_nothing(yes) || does_nothing(no) {
            self.branch(test, does_nothing(yes), done)?;
            self.term(if does_nothing(yes) { no } else { yes }, want)?;
        } else {
            self.branch(test, false, otherwise)?;
            self.term(yes, want)?;
            self.jump(done);
            self.arrive(otherwise);
            self.term(no, want)?;
        }
        self.arrive(done);
        Ok(())
    }

    pub(super) fn repeat(&mut self, parts: &Loop<'a>, want: Want) -> Lowered<()> {
        let (start, body, next, exit) = (self.target(), self.target(), self.target(), self.target());
        self.frame.enclosing.push(Enclosing::Loop { exit, next, stops_break: parts.stops_break });
        self.arrive(start);
        self.branch(parts.first, false, exit)?;
        self.arrive(body);
        self.term(parts.body, Want::Effect)?;
        self.arrive(next);
        match parts.again {
            Some(again) => self.branch(again, true, body)?,
            None => self.jump(start),
        }
        self.frame.enclosing.pop();
        self.arrive(exit);
        self.deliver_nothing(want);
        Ok(())
    }

    pub(super) fn leave_loop(&mut self, is_break: bool) -> Lowered<()> {
        let exit = self.frame.enclosing.iter().enumerate().rev().find_map(|(index, construct)| match *construct {
            Enclosing::Loop { exit, stops_break: true, .. } if is_break => Some(Exit::Jump(exit, index)),
            Enclosing::Loop { next, .. } if !is_break => Some(Exit::Jump(next, index)),
            _ => None,
        });
        self.leave(exit.ok_or_else(|| self.error("break or continue outside loop"))?);
        Ok(())
    }

    pub(super) fn leave_function(&mut self, value: Operand) {
        self.leave(Exit::Return(value));
    }

    fn leave(&mut self, exit: Exit) {
        let kept = if let Exit::Jump(_, kept) = exit { kept } else { 0 };
        for index in (kept..self.frame.enclosing.len()).rev() {
            match self.frame.enclosing[index] {
                Enclosing::Catch(_, depth) => drop(self.call_library(Library::RestoreExceptions, &[depth])),
                Enclosing::Finally { cleanup, reason, result, ref mut exits } => {
                    exits.push(if let Exit::Return(_) = exit { Exit::Return(Operand::Reg(result)) } else { exit });
                    let number = exits.len() as i64;
                    if let Exit::Return(value) = exit {
                        self.deliver(value, Want::Into(result));
                    }
                    self.set_reason(reason, number);
                    return self.jump(cleanup);
                }
                Enclosing::Loop { .. } | Enclosing::Try(_) => {}
            }
        }
        match exit {
            Exit::Return(src) => self.emit(Instruction::Return { src }),
            Exit::Jump(target, _) => self.jump(target),
        }
    }

    fn set_reason(&mut self, reason: Reg, number: i64) {
        let number = self.pool.integer(number);
        self.deliver(number, Want::Into(reason));
    }

    /// Makes an exception raised in `start..end` go on here.
    fn handle(&mut self, start: Label, end: Label, exception: Reg) {
        if start < end {
            let handler = Handler { start, end, target: self.here(), exception };
            self.frame.function.handlers.push(handler);
            self.frame.is_unreachable = false;
        }
    }

    pub(super) fn try_catch(&mut self, parts: &Catch<'a>, want: Want) -> Lowered<()> {
        let (done, handler) = (self.target(), self.target());
        let depth = self.call_library(Library::ExceptionDepth, &[]);
        let start = self.here();
        self.frame.enclosing.push(Enclosing::Try(done));
        self.term(parts.body, if parts.otherwise.is_some() { Want::Effect } else { want })?;
        self.frame.enclosing.pop();
        let end = self.here();
        parts.otherwise.map_or(Ok(()), |otherwise| self.term(otherwise, want))?;
        self.jump(done);

        let exception = self.register();
        self.frame.temps.insert(parts.exception, Operand::Reg(exception));
        self.handle(start, end, exception);
        self.frame.enclosing.push(Enclosing::Catch(handler, depth));
        self.term(parts.handler, want)?;
        self.frame.enclosing.pop();
        self.call_library(Library::RestoreExceptions, &[depth]);
        self.arrive(done);
        Ok(())
    }

    pub(super) fn try_finally(&mut self, body: Term<'a>, block: Term<'a>, want: Want) -> Lowered<()> {
        let (cleanup, running) = (self.target(), self.target());
        let (reason, result) = (self.register(), self.register());
        let depth = self.call_library(Library::ExceptionDepth, &[]);
        let start = self.here();
        self.frame.enclosing.push(Enclosing::Finally { cleanup, reason, result, exits: vec![] });
        self.term(body, if want == Want::Effect { want } else { Want::Into(result) })?;
        let Some(Enclosing::Finally { exits, .. }) = self.frame.enclosing.pop() else { return Ok(()) };
        let end = self.here();
        self.set_reason(reason, FELL_THROUGH);
        self.jump(cleanup);

        let exception = self.register();
        self.handle(start, end, exception);
        self.set_reason(reason, RAISED);
        self.arrive(cleanup);
        self.frame.enclosing.push(Enclosing::Catch(running, depth));
        self.term(block, Want::Effect)?;
        self.frame.enclosing.pop();

        for (number, exit) in [(RAISED, None)].into_iter().chain((1..).zip(exits.into_iter().map(Some))) {
            let (other, number) = (self.target(), self.pool.integer(number));
            self.with_temporaries(|this| {
                let test = this.call_library(Library::Identical, &[Operand::Reg(reason), number]);
                this.jump_if(test, false, other);
                match exit {
                    Some(exit) => this.leave(exit),
                    None => drop(this.call_library(Library::Rethrow, &[])),
                }
                Ok(())
            })?;
            self.arrive(other);
        }
        self.deliver(Operand::Reg(result), want);
        Ok(())
    }

    fn regions(&self) -> Vec<Region> {
        let region = |id: &Target, depth_before, has_cleanup| Some(Region { id: id.0, depth_before, has_cleanup });
        let regions = self.frame.enclosing.iter().filter_map(|construct| match construct {
            Enclosing::Loop { .. } => None,
            Enclosing::Try(id) => region(id, None, false),
            Enclosing::Catch(id, depth) => region(id, Some(*depth), false),
            Enclosing::Finally { cleanup, .. } => region(cleanup, None, true),
        });
        regions.collect()
    }

    fn label_named(&mut self, name: &'a str) -> &mut NamedLabel {
        let target = self.target();
        self.frame.labels.entry(name).or_insert(NamedLabel { target, regions: None, early_jumps: vec![] })
    }

    pub(super) fn named_label(&mut self, name: &'a str, span: Span, want: Want) -> Lowered<()> {
        let regions: Vec<usize> = self.regions().iter().map(|region| region.id).collect();
        let label = self.label_named(name);
        if label.regions.replace(regions.clone()).is_some() {
            return Err(Diagnostic::error(span, format!("label \"{name}\" defined multiple times")));
        }
        let target = label.target;
        for jump in std::mem::take(&mut label.early_jumps) {
            self.settle(name, &jump, &regions)?;
        }
        self.arrive(target);
        self.deliver_nothing(want);
        Ok(())
    }

    pub(super) fn goto(&mut self, name: &'a str, span: Span) -> Lowered<()> {
        let regions = self.regions();
        // Which `catch` blocks the jump leaves is known only once the label is, so this stands in for the call.
        let restore = regions.iter().find_map(|region| region.depth_before).map(|depth| {
            self.copy(depth);
            self.frame.function.code.len().saturating_sub(1)
        });
        let jump = EarlyJump { span, regions, restore };
        let label = self.label_named(name);
        let target = label.target;
        match label.regions.clone() {
            Some(around_label) => self.settle(name, &jump, &around_label)?,
            None => label.early_jumps.push(jump),
        }
        self.jump(target);
        Ok(())
    }

    fn settle(&mut self, name: &str, jump: &EarlyJump, around_label: &[usize]) -> Lowered<()> {
        let (shared, left) = jump.regions.split_at(around_label.len().min(jump.regions.len()));
        if !shared.iter().map(|region| region.id).eq(around_label.iter().copied()) {
            return Err(Diagnostic::error(jump.span, format!("cannot goto label \"{name}\" inside try/catch block")));
        }
        if left.iter().any(|region| region.has_cleanup) {
            return Err(Diagnostic::error(jump.span, "goto from a try/finally block is not permitted"));
        }
        if let Some(depth) = left.iter().find_map(|region| region.depth_before)
            && let Some(instruction) = jump.restore.and_then(|index| self.frame.function.code.get_mut(index))
            && let Instruction::Move { dst, .. } = *instruction
        {
            let callee = self.pool.library(Library::RestoreExceptions);
            *instruction = Instruction::Call { dst, callee, args: vec![depth] };
        }
        Ok(())
    }

    /// Puts the positions of the targets into the jumps.
    pub(super) fn link_jumps(&mut self) -> Lowered<()> {
        let dangling =
            self.frame.labels.iter().filter_map(|(name, label)| Some((label.early_jumps.first()?.span, name)));
        if let Some((span, name)) = dangling.min_by_key(|&(span, name)| (span.start, name)) {
            return Err(Diagnostic::error(span, format!("label \"{name}\" referenced but not defined")));
        }
        for instruction in &mut self.frame.function.code {
            if let Instruction::Jump { target }
            | Instruction::JumpIf { target, .. }
            | Instruction::JumpUnless { target, .. } = instruction
            {
                *target = self.frame.targets[target.0 as usize].0;
            }
        }
        Ok(())
    }
}
