//! The intrinsics that decide what runs next: indirect calls, and switches between tasks.

use super::stacks::Coroutine;
use crate::errors::Outcome;
use crate::intrinsics::{Body, Intrinsic, Returns};
use crate::threaded::{Fp, Step};
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::dispatch::Target;
use newt_types::TypeId;
use smallvec::SmallVec;
use std::rc::Rc;

type Call = SmallVec<[Value; 12]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Control {
    Apply,
    InvokeLatest,
    Invoke,
    Switch,
    Exit,
}

const fn control(name: &'static str, arity: usize, returns: Returns, control: Control) -> Intrinsic {
    Intrinsic::new(name, arity, returns, Body::Control(control))
}

pub(crate) static CONTROL_TABLE: &[Intrinsic] = &[
    control("apply", 1, Returns::Any, Control::Apply).or_more(),
    control("invokelatest", 1, Returns::Any, Control::InvokeLatest).or_more(),
    control("invoke", 2, Returns::Any, Control::Invoke).or_more(),
    control("stack_switch", 1, Returns::Exactly(TypeId::NOTHING), Control::Switch),
    control("stack_exit", 1, Returns::Never, Control::Exit),
    Intrinsic::effect("stack_new", 1, Returns::Exactly(TypeId::INT64), stack_new),
    Intrinsic::effect("stack_current", 0, Returns::Exactly(TypeId::INT64), |vm, _| {
        Ok(Value::int(vm.stacks.current_id as i64))
    }),
];

fn stack_new(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let stacks = &mut vm.stacks;
    let id = stacks.free_ids.pop().unwrap_or_else(|| {
        stacks.suspended.push(None);
        stacks.suspended.len() - 1
    });
    stacks.suspended[id] = Some(Coroutine { start: Some(args[0]), ..Coroutine::default() });
    Ok(Value::int(id as i64))
}

impl Vm {
    /// # Safety
    /// `frame` is a new frame with its return address. `args` may lie in it.
    #[inline(never)]
    pub(crate) unsafe fn run_control(&mut self, control: Control, frame: Fp, args: &[Value]) -> Step {
        // SAFETY: by the contract above. The arguments are copied before the frame is written.
        unsafe {
            if matches!(control, Control::Switch | Control::Exit) {
                return self
                    .switch(control, frame, args[0])
                    .unwrap_or_else(|unwind| self.raise_in_caller(frame, unwind));
            }
            let prepared = self.indirect_call(control, Call::from_slice(args));
            match prepared.and_then(|(call, target)| Ok((self.make_room(frame, 2 * call.len())?, call, target))) {
                Ok((frame, call, target)) => {
                    call.iter().enumerate().for_each(|(index, &value)| frame.set_value(2 * index, value));
                    self.enter(&target, frame, call.len())
                }
                Err(unwind) => self.raise_in_caller(frame, unwind),
            }
        }
    }

    /// The call that `apply`, `invoke` or `invokelatest` comes down to. One of them may well call another.
    fn indirect_call(&mut self, mut control: Control, mut args: Call) -> Outcome<(Call, Rc<Target>)> {
        loop {
            self.charge(1 + args.len() as u64 / 8)?;
            let mut call = Call::from_slice(&args[..1]);
            match control {
                Control::Apply => args[1..].iter().try_for_each(|&group| self.append_elements(group, &mut call))?,
                Control::Invoke => return self.invocation(args),
                _ => call = args,
            }
            let tags: SmallVec<[Tag; 12]> = call.iter().map(|value| value.tag).collect();
            let target = self.target(&tags)?;
            match target.resolution {
                crate::world::dispatch::Resolution::Intrinsic(&Intrinsic {
                    body: Body::Control(inner), arity, ..
                }) if call.len() > arity && !matches!(inner, Control::Switch | Control::Exit) => {
                    (control, args) = (inner, Call::from_slice(&call[1..]));
                }
                _ => return Ok((call, target)),
            }
        }
    }

    fn invocation(&mut self, mut call: Call) -> Outcome<(Call, Rc<Target>)> {
        self.running_intrinsic = "invoke";
        let declared = self.type_arg(call.remove(1))?;
        if self.types.name_of(declared) != Some(newt_types::NameId::TUPLE) {
            let got = self.type_value(declared);
            return Err(self.type_error("invoke", TypeId::TUPLE, got));
        }
        let tags: SmallVec<[Tag; 12]> = call.iter().map(|value| value.tag).collect();
        let target = self.invoke_target(&tags, declared)?;
        Ok((call, target))
    }

    /// Suspends the running coroutine, and makes another the running one if there is such.
    pub(crate) fn resume_coroutine(&mut self, id: usize) -> bool {
        let Some(next) = self.stacks.suspended.get_mut(id).and_then(Option::take) else { return false };
        let previous = std::mem::replace(&mut self.stacks.current, next);
        self.stacks.suspended[std::mem::replace(&mut self.stacks.current_id, id)] = Some(previous);
        self.update_stack_limit();
        true
    }

    unsafe fn switch(&mut self, control: Control, frame: Fp, to: Value) -> Outcome<Step> {
        let (from, to) = (self.stacks.current_id, self.int_arg(to)? as usize);
        // SAFETY: as for `run_control`.
        let (ip, fp, result) = unsafe { frame.caller() };
        unsafe { fp.set_value(result, Value::NOTHING) };
        if from == to && control == Control::Switch {
            return Ok(Step { ip, fp });
        }
        let is_nested = self.stacks.current.segments.iter().any(|segment| segment.depth > 0);
        if self.heap.pauses > 0 || self.stacks.is_finalizing || (control == Control::Exit && is_nested) {
            return Err(self.failure("task switch not allowed here"));
        }
        self.save(ip.offset(-1), fp);
        let is_abandoned = matches!(self.stacks.suspended.get(to), Some(Some(Coroutine { is_abandoned: true, .. })));
        if is_abandoned || !self.resume_coroutine(to) {
            return Err(self.failure("attempt to switch to a task that has ended"));
        }
        if control == Control::Exit {
            let ended = self.stacks.suspended[from].take().unwrap_or_default();
            ended.segments.into_iter().for_each(|segment| self.stacks.release(segment));
            self.stacks.free_ids.push(from);
        }
        Ok(match self.stacks.current.start.take() {
            Some(function) => {
                let base = self.push_segment(0);
                self.begin_segment(base, &[function], None)
            }
            None => {
                let segment = self.stacks.top();
                Step { ip: segment.at.add(1), fp: segment.fp }
            }
        })
    }
}
