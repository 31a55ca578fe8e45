//! Exceptions on their way to a handler, and the backtraces that they take along.

use crate::errors::{Outcome, Unwind};
use crate::threaded::{Fp, Ip, Step};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;

const MOST_BACKTRACE_FRAMES: usize = 1000;

impl Vm {
    /// Unwinds from the instruction that `at` points into.
    #[cold]
    #[inline(never)]
    pub(crate) fn raise(&mut self, at: Ip, fp: Fp, unwind: Unwind) -> Step {
        self.save(at, fp);
        // A loop may consist of nothing but throwing and catching.
        let unwind = if unwind == Unwind::Exception { self.charge(1).err().unwrap_or(unwind) } else { unwind };
        if unwind != Unwind::Exception {
            return self.stop(Err(unwind));
        }
        if self.stacks.current.exceptions.last().is_some_and(|raised| raised.backtrace.is_empty()) {
            let backtrace = self.backtrace();
            self.spend(backtrace.len() as u64 / 8);
            self.stacks
                .current
                .exceptions
                .last_mut()
                .into_iter()
                .for_each(|raised| raised.backtrace.clone_from(&backtrace));
        }
        let exception = self.stacks.current.exceptions.last().map_or(Value::NOTHING, |raised| raised.exception);
        let mut last = None;
        let caught = self.stacks.top().frames().find_map(|(at, fp)| {
            last = self.code.find(at, last);
            let (code, offset) = last.map(|code| (code, code.offset_of(at)))?;
            let catch = code.catches.iter().find(|catch| catch.start <= offset && offset < catch.end)?;
            // SAFETY: the slot is one of this frame's.
            unsafe { fp.set_value(catch.slot.into(), exception) };
            Some(Step { ip: code.start().add(catch.target as usize), fp })
        });
        caught.unwrap_or_else(|| self.stop(Err(unwind)))
    }

    #[cold]
    #[inline(never)]
    pub(crate) fn raise_with(&mut self, at: Ip, fp: Fp, error: impl FnOnce(&mut Vm) -> Unwind) -> Step {
        let unwind = error(self);
        self.raise(at, fp, unwind)
    }

    /// Unwinds from the call that was about to enter the frame `callee`.
    ///
    /// # Safety
    /// `callee` has its return address.
    #[cold]
    pub(crate) unsafe fn raise_in_caller(&mut self, callee: Fp, unwind: Unwind) -> Step {
        // SAFETY: by the contract above.
        let (ip, fp, _) = unsafe { callee.caller() };
        self.raise(ip.offset(-1), fp, unwind)
    }

    /// Where each frame of the running task is, innermost first. The top one has been saved.
    pub(crate) fn backtrace(&self) -> Vec<Ip> {
        // While collection is paused the segments below were left without being saved.
        let segments =
            self.stacks.current.segments.iter().rev().take(if self.heap.pauses > 0 { 1 } else { usize::MAX });
        segments.flat_map(|segment| segment.frames()).map(|(at, _)| at).take(MOST_BACKTRACE_FRAMES).collect()
    }

    /// A vector of (function, file, line, inlined, module, signature, parameter names).
    pub(crate) fn describe_backtrace(&mut self, backtrace: &[Ip]) -> Outcome<Value> {
        let mut frames = Vec::new();
        for &at in backtrace {
            self.charge(1)?;
            let places = self.code.find(at, None).map_or_else(Vec::new, |code| code.places_at(at));
            for (body, instruction) in places.iter().filter(|(body, _)| !body.function().hidden) {
                let (file, line) = body.place(Some(*instruction));
                let name = body.name();
                let names: Vec<Value> = body.function().parameters.iter().map(|name| self.symbol_value(name)).collect();
                // Whether a call was inlined depends on the tier, and a trace must not.
                let frame = [
                    self.symbol_value(name),
                    self.symbol_value(file),
                    Value::int(line.into()),
                    Value::bool(false),
                    Value::module(body.unit.module),
                    body.signature.get().map_or(Value::NOTHING, |signature| self.type_value(signature)),
                    self.new_tuple(&names)?,
                ];
                frames.push(self.new_tuple(&frame)?);
            }
        }
        self.new_vector(TypeId::ANY, &frames)
    }
}
