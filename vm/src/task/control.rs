//! The intrinsics that decide what runs next: indirect calls, and switches between tasks.

use super::evaluation;
use super::stacks::{Coroutine, FIRST_SEGMENT_SLOTS};
use crate::errors::Outcome;
use crate::frontend::Input;
use crate::intrinsics::{Body, Intrinsic, Returns};
use crate::threaded::{Fp, Step, worlds};
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::ages::World;
use crate::world::dispatch::{self, Resolution, Target};
use newt_types::TypeId;
use smallvec::SmallVec;
use std::rc::Rc;

type Call = SmallVec<[Value; 12]>;

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Control {
    Apply,
    InvokeLatest,
    InvokeInWorld,
    Invoke,
    Evaluate(Input),
    Switch,
    Exit,
}

const fn control(name: &'static str, arity: usize, returns: Returns, control: Control) -> Intrinsic {
    Intrinsic::new(name, arity, returns, Body::Control(control))
}

pub(crate) static CONTROL_TABLE: &[Intrinsic] = &[
    control("apply", 1, Returns::Any, Control::Apply).or_more(),
    control("invokelatest", 1, Returns::Any, Control::InvokeLatest).or_more(),
    control("call_in_world", 2, Returns::Any, Control::InvokeInWorld).or_more(),
    control("invoke", 2, Returns::Any, Control::Invoke).or_more(),
    control("eval_syntax", 2, Returns::Any, Control::Evaluate(Input::Syntax)),
    control("include_content", 4, Returns::Any, Control::Evaluate(Input::Content)),
    control("run_folded_package", 2, Returns::Any, Control::Evaluate(Input::FoldedPackage)),
    Intrinsic::effect("may_return_to_rust", 0, Returns::Exactly(TypeId::BOOL), |vm, _| {
        let is_innermost = vm.stacks.top().depth == vm.stacks.depth;
        vm.stacks.is_turn_awaited |= !is_innermost;
        Ok(Value::bool(is_innermost))
    }),
    control("stack_switch", 1, Returns::Exactly(TypeId::NOTHING), Control::Switch),
    control("stack_exit", 1, Returns::Never, Control::Exit),
    Intrinsic::effect("stack_new", 1, Returns::Exactly(TypeId::INT64), stack_new).or_more().repeatable(),
    Intrinsic::effect("stack_current", 0, Returns::Exactly(TypeId::INT64), |vm, _| {
        Ok(Value::int(vm.stacks.current_id as i64))
    }),
];

/// Takes the function to call, and perhaps the task, which the stack then dies with.
fn stack_new(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    if !vm.heap.has_room_outside(8 * FIRST_SEGMENT_SLOTS) {
        return Err(vm.error("OutOfMemoryError", &[]));
    }
    let (stacks, world) = (&mut vm.stacks, vm.world);
    let id = stacks.free_ids.pop().unwrap_or_else(|| {
        stacks.suspended.push(None);
        stacks.suspended.len() - 1
    });
    stacks.suspended[id] =
        Some(Coroutine { start: Some(args[0]), owner: args.get(1).copied(), world, ..Coroutine::default() });
    Ok(Value::int(id as i64))
}

/// The call that `apply`, `invoke` and the like come down to, and its world. One of them may well call another.
fn indirect_call(vm: &mut Vm, mut control: Control, mut args: Call) -> Outcome<(Call, Rc<Target>, World)> {
    let mut world = vm.world;
    loop {
        vm.charge(1 + args.len() as u64 / 8)?;
        let mut call = Call::from_slice(&args[..1]);
        match control {
            Control::Apply => args[1..].iter().try_for_each(|&group| vm.append_elements(group, &mut call))?,
            Control::Invoke => return invocation(vm, args, world),
            Control::InvokeInWorld => {
                vm.running_intrinsic = "invoke_in_world";
                (world, call) = (vm.world_arg(args.remove(0))?, args);
            }
            _ => (world, call) = (vm.ages.newest, args),
        }
        let tags: SmallVec<[Tag; 12]> = call.iter().map(|value| value.tag).collect();
        let target = dispatch::target(vm, &tags, world)?;
        let resolution = target.lookup().resolution.clone();
        match resolution {
            Resolution::Intrinsic(&Intrinsic { body: Body::Control(inner), arity, .. })
                if call.len() > arity && !matches!(inner, Control::Evaluate(_) | Control::Switch | Control::Exit) =>
            {
                (control, args) = (inner, Call::from_slice(&call[1..]));
            }
            _ => return Ok((call, target, world)),
        }
    }
}

fn invocation(vm: &mut Vm, mut call: Call, world: World) -> Outcome<(Call, Rc<Target>, World)> {
    vm.running_intrinsic = "invoke";
    let declared = vm.type_arg(call.remove(1))?;
    if vm.types.name_of(declared) != Some(newt_types::NameId::TUPLE) {
        let got = vm.type_value(declared);
        return Err(vm.type_error("invoke", TypeId::TUPLE, got));
    }
    let tags: SmallVec<[Tag; 12]> = call.iter().map(|value| value.tag).collect();
    for world in [world, vm.ages.newest] {
        let target = dispatch::invoke_target(vm, &tags, declared, world)?;
        if !target.lookup().is_missing() {
            return Ok((call, target, world));
        }
    }
    Err(vm.method_error(&call))
}

/// # Safety
/// `frame` is a new frame with its return address. `args` may lie in it.
#[inline(never)]
pub(crate) unsafe fn run_control(vm: &mut Vm, control: Control, frame: Fp, args: &[Value]) -> Step {
    // SAFETY: by the contract above. The arguments are copied before the frame is written.
    unsafe {
        if let Control::Evaluate(input) = control {
            return evaluation::begin(vm, input, frame, args);
        }
        if matches!(control, Control::Switch | Control::Exit) {
            return switch(vm, control, frame, args[0]).unwrap_or_else(|unwind| vm.raise_in_caller(frame, unwind));
        }
        let prepared = indirect_call(vm, control, Call::from_slice(args));
        match prepared.and_then(|prepared| Ok((vm.make_room(frame, 2 * prepared.0.len())?, prepared))) {
            Ok((frame, (call, target, world))) => {
                call.iter().enumerate().for_each(|(index, &value)| frame.set_value(2 * index, value));
                worlds::enter_in_world(vm, &target, frame, world)
            }
            Err(unwind) => vm.raise_in_caller(frame, unwind),
        }
    }
}

/// Suspends the running coroutine, and makes another the running one if there is such.
pub(crate) fn resume_coroutine(vm: &mut Vm, id: usize) -> bool {
    let Some(next) = vm.stacks.suspended.get_mut(id).and_then(Option::take) else { return false };
    vm.stacks.current.world = std::mem::replace(&mut vm.world, next.world);
    let previous = std::mem::replace(&mut vm.stacks.current, next);
    vm.stacks.suspended[std::mem::replace(&mut vm.stacks.current_id, id)] = Some(previous);
    vm.update_stack_limit();
    true
}

unsafe fn switch(vm: &mut Vm, control: Control, frame: Fp, to: Value) -> Outcome<Step> {
    let (from, to) = (vm.stacks.current_id, vm.size_arg(to)?);
    // SAFETY: as for `run_control`.
    let (ip, fp, result) = unsafe { frame.caller() };
    unsafe { fp.set_value(result, Value::NOTHING) };
    if from == to && control == Control::Switch {
        return Ok(Step { ip, fp });
    }
    let is_nested = vm.stacks.current.segments.iter().any(|segment| segment.depth > 0);
    if vm.heap.pauses > 0 || vm.stacks.is_finalizing || (control == Control::Exit && is_nested) {
        return Err(vm.failure("task switch not allowed here"));
    }
    vm.save(ip.offset(-1), fp);
    let is_abandoned = matches!(vm.stacks.suspended.get(to), Some(Some(Coroutine { is_abandoned: true, .. })));
    if is_abandoned || !resume_coroutine(vm, to) {
        return Err(vm.failure("attempt to switch to a task that has ended"));
    }
    if control == Control::Exit {
        vm.stacks.end(from);
    }
    Ok(match vm.stacks.current.start.take() {
        Some(function) => {
            let base = vm.push_segment(0);
            vm.begin_segment(base, &[function], None)
        }
        None => {
            let segment = vm.stacks.top();
            Step { ip: segment.at.add(1), fp: segment.fp }
        }
    })
}
