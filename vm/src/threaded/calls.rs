//! Calls with tagged arguments.
//!
//! The caller writes the callee and the arguments at the start of the new frame, where a generic function has its first
//! registers, and the result comes back tagged. Specialized code has an entry that takes the same.

use super::code::{Fp, Ip, Step};
use super::worlds;
use crate::errors::Outcome;
use crate::intrinsics::{Body, Intrinsic};
use crate::task::control;
use crate::threaded::{generic, operands};
use crate::tiering;
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::dispatch::{self, Callee, Resolution, Shortcut, Target};
use smallvec::SmallVec;

/// As the tag that a result has to have: any will do.
pub(crate) const ANY_TAG: u64 = u64::MAX;
/// The words of a call before its operands: the handler, their number, and the cached target or the intrinsic.
pub(crate) const CALL_HEAD: usize = 3;

/// Writes the operands of the call at `ip` into the next frame. Gives that frame, or the operand that is not ready.
#[inline(always)]
pub(crate) unsafe fn pass_arguments(ip: Ip, fp: Fp, count: usize) -> Result<Fp, usize> {
    // SAFETY: a call ends in its link, and its frame has room for the arguments.
    unsafe {
        let after = ip.add(CALL_HEAD + count + 1);
        let frame = fp.add(after.link().1);
        for index in 0..count {
            frame.set_value(2 * index, ip.operand(CALL_HEAD + index, fp).ok_or(CALL_HEAD + index)?);
        }
        frame.set_return_address(after);
        Ok(frame)
    }
}

handlers! {
    /// `COUNT` is the number of operands, or zero where the instruction says it.
    fn call[const COUNT: usize](ip, fp, vm) {
        vm.fuel -= 1;
        if vm.fuel < 0 || vm.heap.wants_collection() {
            return vm.safepoint(ip, fp);
        }
        let count = if COUNT == 0 { ip.word(1) as usize } else { COUNT };
        let frame = match pass_arguments(ip, fp, count) {
            Ok(frame) => frame,
            Err(operand) => return operands::resolve_operand(vm, ip, fp, operand),
        };
        match (ip.word(2) as *const Target).as_ref() {
            Some(target) if target.serves(frame.values(count), vm.world) && vm.has_room(frame, target.entry.slots.get()) => {
                next!(target.entry.ip.get(), frame, vm)
            }
            _ => call_another_target::<COUNT>(ip, frame, vm),
        }
    }

    /// Goes on with a call whose last target will not do, in the frame that has its arguments.
    #[inline(never)]
    fn call_another_target[const COUNT: usize](ip, frame, vm) {
        let call = frame.values(if COUNT == 0 { ip.word(1) as usize } else { COUNT });
        match vm.dispatch.recent(call.iter().map(|value| value.tag)).as_ref() {
            Some(target) if target.serves(call, vm.world) && vm.has_room(frame, target.entry.slots.get()) => {
                ip.set_word(2, std::ptr::from_ref(target) as u64);
                next!(target.entry.ip.get(), frame, vm)
            }
            _ => dispatch_call(vm, frame, call.len()),
        }
    }

    fn call_intrinsic[const COUNT: usize](ip, fp, vm) {
        if vm.heap.wants_collection() {
            return vm.safepoint(ip, fp);
        }
        let count = if COUNT == 0 { ip.word(1) as usize } else { COUNT };
        let step = match pass_arguments(ip, fp, count) {
            Ok(frame) => run_intrinsic(vm, ip.reference(2), frame, 0, count),
            Err(operand) => return operands::resolve_operand(vm, ip, fp, operand),
        };
        if step.ip == Ip::NULL {
            return step;
        }
        next!(step.ip, step.fp, vm)
    }

    /// The stub of a target that has no specialized code.
    #[inline(never)]
    fn enter_generic(ip, fp, vm) {
        begin_generic_call(vm, ip.reference(1), fp)
    }

    /// The stub for [`Shortcut::Leaf`].
    fn enter_leaf(ip, fp, vm) {
        let target = ip.reference::<Target>(1);
        let (Shortcut::Leaf(intrinsic), true) = (target.shortcut.get(), tiering::count_cool_call(vm, target)) else {
            return enter_generic(ip, fp, vm);
        };
        let (after, caller, result) = fp.caller();
        let args = fp.add(2).values(target.tags.len() - 1);
        if let Err(unwind) = run_leaf(vm, intrinsic, args, ANY_TAG, caller.add(result)) {
            // The method's own call of the intrinsic is a safepoint.
            if intrinsic.is_repeatable && vm.takes_back_failure(unwind) {
                return enter_generic(ip, fp, vm);
            }
            return raise_from_leaf(vm, target, fp, unwind);
        }
        next!(after, caller, vm)
    }

    /// The stub for [`Shortcut::Frame`].
    fn enter_frame(ip, fp, vm) {
        let target = ip.reference::<Target>(1);
        if let Shortcut::Frame { start, slots, registers } = target.shortcut.get()
            && vm.has_room(fp, slots as usize)
            && begin_cool_call(vm, target, fp, registers as usize)
        {
            next!(start, fp, vm)
        }
        enter_generic(ip, fp, vm)
    }
}

/// Fills the registers of a generic frame, unless this call may make its target hot.
#[inline(always)]
unsafe fn begin_cool_call(vm: &Vm, target: &Target, fp: Fp, registers: usize) -> bool {
    let lookup = target.lookup();
    let callee = lookup.callee().filter(|it| !it.body.has_hot_loop.get() && tiering::count_cool_call(vm, target));
    // SAFETY: the caller has made room for the frame.
    callee.map(|callee| unsafe { fill_registers(callee, fp, target.tags.len()..registers) }).is_some()
}

/// Gives the registers after a function's parameters its static parameters, and makes the others unassigned.
#[inline(always)]
unsafe fn fill_registers(callee: &Callee, fp: Fp, registers: std::ops::Range<usize>) {
    // SAFETY: the caller has made room for the frame, and the verifier has counted the statics among the registers.
    unsafe {
        (registers.start..).zip(callee.statics.iter()).for_each(|(reg, root)| fp.set_value(2 * reg, root.get()));
        (registers.start + callee.statics.len()..registers.end)
            .for_each(|reg| fp.set_value(2 * reg, Value::UNASSIGNED));
    }
}

/// Not inlined: an intrinsic gives its outcome on the Rust stack, and a handler that lends out its stack calls the next
/// one instead of jumping to it.
#[inline(never)]
pub(crate) unsafe fn run_leaf(
    vm: &mut Vm,
    intrinsic: &Intrinsic,
    args: &[Value],
    expected: u64,
    result: Fp,
) -> Outcome<()> {
    let value = intrinsic.run_leaf(vm, args)?;
    if value.tag.0 != expected && expected != ANY_TAG {
        return Err(vm.type_error("typeassert", Tag(expected).ty(), value));
    }
    // SAFETY: the caller gives two slots of its frame.
    unsafe { result.set_value(0, value) };
    Ok(())
}

/// The entry that the call at `ip` goes to, if the caches know it.
///
/// # Safety
/// `frame` has the call's arguments. A target lives as long as a cache has it.
#[cfg(native)]
#[inline(always)]
pub(crate) unsafe fn cached_entry<'a>(ip: Ip, frame: Fp, vm: &mut Vm) -> Option<&'a super::Entry> {
    // SAFETY: by the contract above.
    unsafe {
        let (call, world) = (frame.values(ip.word(1) as usize), vm.world);
        let serving = |target: *const Target| target.as_ref().filter(|target| target.serves(call, world));
        let target =
            serving(ip.word(2) as _).or_else(|| serving(*vm.dispatch.recent(call.iter().map(|value| value.tag))))?;
        ip.set_word(2, std::ptr::from_ref(target) as u64);
        Some(&target.entry)
    }
}

pub(crate) fn call_handler(count: usize) -> super::Handler {
    [call::<0>, call::<1>, call::<2>, call::<3>, call::<4>].get(count).copied().unwrap_or(call::<0>)
}

pub(crate) fn intrinsic_handler(count: usize) -> super::Handler {
    let handlers = [call_intrinsic::<0>, call_intrinsic::<1>, call_intrinsic::<2>, call_intrinsic::<3>];
    handlers.get(count).copied().unwrap_or(call_intrinsic::<0>)
}

// SAFETY, for all that follows: `frame` is a new frame with its return address and `count` values, the callee first.

#[inline(never)]
pub(crate) unsafe fn dispatch_call(vm: &mut Vm, frame: Fp, count: usize) -> Step {
    unsafe {
        let tags: SmallVec<[Tag; 8]> = frame.values(count).iter().map(|value| value.tag).collect();
        match dispatch::target(vm, &tags, vm.world) {
            Ok(target) => {
                *vm.dispatch.recent(tags.into_iter()) = std::rc::Rc::as_ptr(&target);
                enter(vm, &target, frame, count)
            }
            Err(unwind) => vm.raise_in_caller(frame, unwind),
        }
    }
}

#[inline(never)]
pub(crate) unsafe fn enter(vm: &mut Vm, target: &Target, frame: Fp, count: usize) -> Step {
    unsafe {
        let lookup = target.lookup().clone();
        let unwind = match &lookup.resolution {
            Resolution::Method(_) => match vm.make_room(frame, target.entry.slots.get()) {
                Ok(fp) => return Step { ip: target.entry.ip.get(), fp },
                Err(unwind) => unwind,
            },
            Resolution::Intrinsic(intrinsic) => match intrinsic.check_arity(vm, count - 1) {
                Ok(()) => return run_intrinsic(vm, intrinsic, frame, 1, count),
                Err(unwind) => unwind,
            },
            Resolution::Missing => return worlds::enter_missing(vm, target, frame),
        };
        vm.raise_in_caller(frame, unwind)
    }
}

/// The intrinsic's arguments are the frame's values from `first` on, and it accepts that many.
#[inline(never)]
unsafe fn run_intrinsic(vm: &mut Vm, intrinsic: &Intrinsic, frame: Fp, first: usize, count: usize) -> Step {
    unsafe {
        let args = &frame.values(count)[first..];
        let (ip, fp, _) = frame.caller();
        match intrinsic.body {
            Body::Control(control) => return control::run_control(vm, control, frame, args),
            Body::Reentrant(_) => vm.save(ip.offset(-1), fp),
            _ => {}
        }
        let outcome = match intrinsic.run(vm, args) {
            Err(unwind) if intrinsic.is_repeatable => {
                vm.retry((ip.offset(-1), fp), unwind, args, |vm, args| intrinsic.run(vm, args))
            }
            outcome => outcome,
        };
        return_to_caller(vm, frame, outcome)
    }
}

#[inline(always)]
pub(crate) unsafe fn return_to_caller(vm: &mut Vm, frame: Fp, outcome: Outcome<Value>) -> Step {
    unsafe {
        let (ip, fp, result) = frame.caller();
        match outcome {
            Ok(value) => {
                fp.set_value(result, value);
                Step { ip, fp }
            }
            Err(unwind) => vm.raise(ip.offset(-1), fp, unwind),
        }
    }
}

#[inline(never)]
unsafe fn begin_generic_call(vm: &mut Vm, target: &Target, frame: Fp) -> Step {
    unsafe {
        let count = target.tags.len();
        target.calls.set(target.calls.get().wrapping_add(1));
        if let Some(shortcut) = (target.calls.get() > 1).then(|| shortcut(vm, target)).flatten() {
            target
                .take_shortcut(shortcut, if matches!(shortcut, Shortcut::Leaf(_)) { enter_leaf } else { enter_frame });
        }
        let lookup = target.lookup().clone();
        let Some(callee) = lookup.callee() else { return enter(vm, target, frame, count) };
        if tiering::is_hot(vm, target, callee) && tiering::specialize(vm, target, callee) {
            return enter(vm, target, frame, count);
        }
        let begun = fill_generic_frame(vm, callee, frame, count);
        begun.unwrap_or_else(|(unwind, frame)| vm.raise_in_caller(frame, unwind))
    }
}

fn shortcut(vm: &Vm, target: &Target) -> Option<Shortcut> {
    let count = target.tags.len() - 1;
    let leaf = |intrinsic: &'static Intrinsic| {
        (intrinsic.is_leaf() && intrinsic.accepts(count)).then_some(Shortcut::Leaf(intrinsic))
    };
    let lookup = target.lookup();
    let body = match &lookup.resolution {
        Resolution::Method(callee) if !callee.body.function().variadic => &callee.body,
        Resolution::Intrinsic(intrinsic) => return leaf(intrinsic),
        _ => return None,
    };
    let passed_to = body.passes_arguments_to().and_then(|callee| vm.dispatch.intrinsics.get(&callee.ty()).copied());
    let code = body.generic.get()?;
    let frame = Shortcut::Frame { start: code.start(), slots: code.slots as u32, registers: body.registers() as u32 };
    Some(passed_to.and_then(leaf).unwrap_or(frame))
}

/// Gives a method that was passed over its frame after all, so that the trace is the same in every tier.
#[cold]
#[inline(never)]
unsafe fn raise_from_leaf(vm: &mut Vm, target: &Target, frame: Fp, unwind: crate::Unwind) -> Step {
    unsafe {
        let lookup = target.lookup().clone();
        let Some(callee) = lookup.callee() else { return vm.raise_in_caller(frame, unwind) };
        match fill_generic_frame(vm, callee, frame, target.tags.len()) {
            Ok(Step { ip, fp }) => vm.raise(ip, fp, unwind),
            Err((unwind, frame)) => vm.raise_in_caller(frame, unwind),
        }
    }
}

/// An error comes with the frame, which may have moved.
#[inline(always)]
unsafe fn fill_generic_frame(
    vm: &mut Vm,
    callee: &Callee,
    frame: Fp,
    count: usize,
) -> Result<Step, (crate::Unwind, Fp)> {
    let code = match callee.body.generic.get() {
        Some(code) => code,
        None => generic::generic_code(vm, &callee.body).map_err(|unwind| (unwind, frame))?,
    };
    let fp = vm.make_room(frame, code.slots).map_err(|unwind| (unwind, frame))?;
    let function = callee.body.function();
    let parameters = function.parameters.len() + 1;
    unsafe {
        if function.variadic {
            let rest = vm.new_tuple(&fp.values(count)[parameters - 1..]).map_err(|unwind| (unwind, fp))?;
            fp.set_value(2 * (parameters - 1), rest);
        }
        fill_registers(callee, fp, parameters..callee.body.registers());
    }
    Ok(Step { ip: code.start(), fp })
}
