//! The interpreter. Generic and specialized code become the threaded code of [`code`], and share frames,
//! calls and unwinding.
//!
//! A handler is written once. With threading it ends by jumping to the next handler; otherwise it returns to the loop in
//! [`Vm::run`]. Any handler may return there, and the slow paths always do.

/// Goes on with the instruction at `$ip`.
macro_rules! next {
    ($ip:expr, $fp:expr, $vm:expr) => {{
        let (ip, fp): ($crate::threaded::Ip, $crate::threaded::Fp) = ($ip, $fp);
        if cfg!(threaded) {
            return ip.handler()(ip, fp, $vm);
        }
        return $crate::threaded::Step { ip, fp };
    }};
}

/// Defines handlers.
macro_rules! handlers {
    ($($(#[$attribute:meta])* fn $name:ident $([$($generic:tt)*])? ($ip:ident, $fp:ident, $vm:ident) $body:block)*) => {$(
        $(#[$attribute])*
        pub(crate) unsafe fn $name $(<$($generic)*>)? (
            $ip: $crate::threaded::Ip,
            $fp: $crate::threaded::Fp,
            $vm: &mut $crate::vm::Vm,
        ) -> $crate::threaded::Step {
            // SAFETY: by the contract of `Handler`. The tier that wrote the instruction chose its slots within the
            // frame, and its handler by the types that those slots are known to hold.
            #[allow(unused_unsafe)]
            unsafe { $body }
        }
    )*};
}

pub(crate) mod calls;
pub(crate) mod checked;
mod code;
pub(crate) mod emit;
pub(crate) mod generic;
pub(crate) mod operands;
pub(crate) mod tagged;
pub(crate) mod typed;
pub(crate) mod worlds;

pub(crate) use code::*;
pub(crate) use operands::Operand;

use crate::errors::{Outcome, Unwind};
use crate::task::control;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::World;
use crate::world::dispatch::{Callee, Target};
use crate::world::link::Body;
use newt_types::{ModuleId, with_stack};
use smallvec::SmallVec;
use std::cell::Cell;
use std::rc::Rc;

/// How deep macro calls, generators, host functions and the loading of the library may nest. They do use the Rust stack.
const DEEPEST_NESTING: usize = 200;
/// Any thread's stack has room for this many. Asking for its size is slow the first time, so start-up never does.
const SHALLOW_NESTING: usize = 8;
/// The bottom frame has two slots for the result, and one for the return address.
const BOTTOM_FRAME_SLOTS: usize = 3;

thread_local! {
    /// The link and instruction that the first call of a segment returns to.
    static BOTTOM: [Cell<u64>; 2] = [pack([0, 0, 0, BOTTOM_FRAME_SLOTS as u16]), handler_word(finish)].map(Cell::new);
}

handlers! {
    fn finish(_ip, fp, vm) {
        vm.stop(Ok(fp.value(0)))
    }
}

impl Vm {
    /// Calls a Julia function in the newest world. This may collect.
    pub fn call(&mut self, function: Value, args: &[Value]) -> Outcome<Value> {
        self.call_in_world(self.ages.newest, function, args)
    }

    pub(crate) fn call_in_world(&mut self, world: World, function: Value, args: &[Value]) -> Outcome<Value> {
        let call: SmallVec<[Value; 8]> = std::iter::once(function).chain(args.iter().copied()).collect();
        self.run(&call, None, world)
    }

    /// Calls one of `Base`'s functions. This may collect.
    pub fn call_library(&mut self, name: &str, args: &[Value]) -> Outcome<Value> {
        let function = self.global(ModuleId::BASE, name)?;
        self.call(function, args)
    }

    /// Runs a body that is no method: a top-level statement, or the setup of a closure.
    pub(crate) fn run_body(&mut self, body: Rc<Body>, args: &[Value], world: World) -> Outcome<Value> {
        let call: SmallVec<[Value; 4]> = std::iter::once(Value::NOTHING).chain(args.iter().copied()).collect();
        self.run_callee(Callee { body, statics: Rc::default() }, &call, world)
    }

    /// Makes a call, callee first, that is known to come to this method.
    pub(crate) fn run_callee(&mut self, callee: Callee, call: &[Value], world: World) -> Outcome<Value> {
        let tags: SmallVec<[_; 4]> = call.iter().map(|value| value.tag).collect();
        self.run(call, Some(&Target::fixed(&tags, callee)), world)
    }

    fn run(&mut self, call: &[Value], target: Option<&Target>, world: World) -> Outcome<Value> {
        if self.stacks.depth >= DEEPEST_NESTING + if self.heap.pauses > 0 { 50 } else { 0 } {
            return Err(self.error("StackOverflowError", &[]));
        }
        let outer_world = std::mem::replace(&mut self.world, world);
        let outcome = if self.stacks.depth < SHALLOW_NESTING {
            self.run_here(call, target)
        } else {
            with_stack(|| self.run_here(call, target))
        };
        self.world = outer_world;
        outcome
    }

    fn run_here(&mut self, call: &[Value], target: Option<&Target>) -> Outcome<Value> {
        self.stacks.depth += 1;
        let (home, outer_bounds) = (self.stacks.current_id, checked::Bounds::take());
        let (base, evaluations) = (self.push_segment(self.stacks.depth), self.stacks.current.evaluations.len());
        let mut step = self.begin_segment(base, call, target);
        while step.ip != Ip::NULL {
            // SAFETY: handlers give back only instructions, each with its frame.
            unsafe {
                self.check_step(step.ip, step.fp);
                step = step.ip.handler()(step.ip, step.fp, self);
            }
        }
        // `exit`, the limits and an exception in the scheduler end a run from another task.
        let is_from_elsewhere = self.stacks.current_id != home;
        if is_from_elsewhere {
            let raised = self.stacks.current.exceptions.pop().filter(|_| self.stacks.stop == Err(Unwind::Exception));
            self.stacks.current.abandon();
            control::resume_coroutine(self, home);
            self.stacks.current.is_abandoned = false;
            self.stacks.current.exceptions.extend(raised);
        }
        self.stacks.current.evaluations.truncate(evaluations);
        if let Some(segment) = self.stacks.current.segments.pop() {
            self.stacks.release(segment);
        }
        self.update_stack_limit();
        outer_bounds.restore();
        self.stacks.depth -= 1;
        let outcome = self.stacks.stop;
        if is_from_elsewhere && outcome == Err(Unwind::Exception) && self.stacks.depth == 0 {
            self.call_library("return_to_root_task", &[])?;
        }
        if self.heap.pauses == 0 && std::mem::take(&mut self.stacks.is_turn_awaited) {
            self.without_collection(|vm| vm.call_library("offer_turns", &[]))?;
        }
        outcome
    }

    /// In a checked build, tests that an instruction is about to run in a frame that has room for it.
    ///
    /// # Safety
    /// As for [`checked::check_step`].
    #[inline(always)]
    pub(crate) unsafe fn check_step(&self, ip: Ip, fp: Fp) {
        // SAFETY: by the contract above.
        unsafe { checked::check_step(ip.0, fp.0, || self.code.extent(ip)) };
    }

    /// Makes the first call of a new segment.
    pub(crate) fn begin_segment(&mut self, base: Fp, call: &[Value], target: Option<&Target>) -> Step {
        checked::note_stub(BOTTOM.with(|code| code[1].get()));
        let bottom = BOTTOM.with(|code| Ip(code.as_ptr()).add(1));
        let base = match self.make_room(base, BOTTOM_FRAME_SLOTS + 2 * call.len()) {
            Ok(base) => base,
            Err(unwind) => return self.stop(Err(unwind)),
        };
        let frame = base.add(BOTTOM_FRAME_SLOTS);
        // SAFETY: the segment has room for the arguments, and `bottom` follows a link to its bottom frame.
        unsafe {
            call.iter().enumerate().for_each(|(index, &value)| frame.set_value(2 * index, value));
            frame.set_return_address(bottom);
            match target {
                Some(target) => calls::enter(self, target, frame, call.len()),
                None => calls::dispatch_call(self, frame, call.len()),
            }
        }
    }

    /// Ends the running segment's run. If another task has since called into Rust and back, this one waits for it.
    pub(crate) fn stop(&mut self, outcome: Outcome<Value>) -> Step {
        let (base, depth) = (self.stacks.top().base(), self.stacks.top().depth);
        self.stacks.stop = match outcome {
            Ok(_) | Err(Unwind::Exception) if 0 < depth && depth < self.stacks.depth => {
                let (has_succeeded, value) = (Value::bool(outcome.is_ok()), outcome.unwrap_or(Value::NOTHING));
                match self.global(ModuleId::BASE, "return_in_turn") {
                    Ok(function) => return self.begin_segment(base, &[function, has_succeeded, value], None),
                    Err(Unwind::Exception) => Err(Unwind::Exit(1)),
                    Err(unwind) => Err(unwind),
                }
            }
            _ => outcome,
        };
        Step { ip: Ip::NULL, fp: Fp(std::ptr::null_mut()) }
    }

    /// Does what is due at the start of the instruction `ip`, and then runs it: limits, collection, finalizers.
    #[cold]
    #[inline(never)]
    pub(crate) fn safepoint(&mut self, ip: Ip, fp: Fp) -> Step {
        self.save(ip, fp);
        let has_run_dry = self.fuel < 0;
        match self.poll() {
            Ok(()) if has_run_dry => crate::native::sample(self, ip, fp).unwrap_or(Step { ip, fp }),
            Ok(()) => Step { ip, fp },
            Err(unwind) => self.raise(ip, fp, unwind),
        }
    }

    fn poll(&mut self) -> Outcome<()> {
        if self.fuel < 0 {
            self.refuel()?;
            // The instruction that ran out of fuel is run again, and must not pay twice.
            self.fuel += 1;
        }
        if self.heap.wants_collection() {
            self.collect(false)?;
            self.run_due_finalizers()?;
        }
        Ok(())
    }

    pub(crate) fn run_due_finalizers(&mut self) -> Outcome<()> {
        if self.heap.due_finalizers.is_empty() || self.heap.pauses > 0 || self.stacks.is_finalizing {
            return Ok(());
        }
        self.stacks.is_finalizing = true;
        let outcome = self.call_library("run_due_finalizers", &[]);
        self.stacks.is_finalizing = false;
        outcome.map(drop)
    }
}
