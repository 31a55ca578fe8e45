//! The way back from specialized code, and what is learned on it.

use crate::errors::Outcome;
use crate::specialize::links::{Blame, Exit};
use crate::threaded::{Code, Fp, Origin, Step, generic};
use crate::value::Value;
use crate::vm::Vm;
use std::rc::Rc;

/// Puts generic frames in the place of a specialized one.
///
/// # Safety
/// `fp` is the frame that is exiting, and `values` are the registers that the exit lists.
pub(crate) unsafe fn leave_for_generic_code(vm: &mut Vm, exit: &Exit, values: &[Value], fp: Fp) -> Outcome<Step> {
    learn_from(exit);
    let codes: Vec<Rc<Code>> =
        exit.frames.iter().map(|frame| generic::generic_code(vm, &frame.body).cloned()).collect::<Outcome<_>>()?;
    let mut fp = vm.make_room(fp, codes.iter().map(|code| code.slots).sum())?;
    let (mut values, mut step) = (values.iter(), None::<Step>);
    for (frame, code) in exit.frames.iter().zip(codes) {
        let Origin::Generic { starts, returns, .. } = &code.origin else { continue };
        // SAFETY: the stack has room for all the frames. Each but the last stops after a call, and so at a link.
        unsafe {
            if let Some(caller) = step {
                fp = caller.fp.add(caller.ip.link().1);
                fp.set_return_address(caller.ip);
            }
            (0..frame.body.registers()).for_each(|reg| fp.set_value(2 * reg, Value::UNASSIGNED));
            frame
                .registers
                .iter()
                .zip(&mut values)
                .for_each(|(&reg, &value)| fp.set_value(2 * usize::from(reg), value));
        }
        step = Some(Step {
            ip: code.start().add(if frame.is_after { returns } else { starts }[frame.instruction] as usize),
            fp,
        });
    }
    step.ok_or_else(|| vm.failure("an exit has no frame"))
}

/// Drops the code that made a wrong guess. What only calls that code stays.
fn learn_from(exit: &Exit) {
    match &exit.blame {
        Blame::Nothing => return,
        Blame::Global(binding) => binding.is_unstable.set(true),
        // The generic code that this goes on in records the type.
        Blame::Result => {}
    }
    let root = &exit.instance;
    if root.is_stale.get() {
        return;
    }
    // A function of the library serves too many callers to be blamed where it is inlined.
    for (depth, frame) in exit.frames.iter().enumerate() {
        frame.body.exits.update(|exits| exits.saturating_add(u8::from(depth == 0 || !frame.body.unit.is_library)));
    }
    let mut guessers = vec![root.clone()];
    for frame in &exit.frames[1..] {
        guessers = guessers.iter().flat_map(|caller| caller.inlined_guessers(&frame.body)).collect();
        guessers.sort_unstable_by_key(Rc::as_ptr);
        guessers.dedup_by(|a, b| Rc::ptr_eq(a, b));
    }
    for guesser in guessers.iter().chain([root]) {
        guesser.make_stale();
    }
}
