//! When code moves between the tiers.
//!
//! A method is specialized once it has been called often with some argument types. A loop that has turned often is
//! specialized where it stands, for what its registers hold. Specialized code that finds a guess wrong turns its frame
//! into generic ones, and is later made anew without that guess.

mod compile;
mod exits;
mod feedback;
pub(crate) mod queries;
pub(crate) mod stress;

pub(crate) use compile::{bare_code, specialize};
pub(crate) use exits::leave_for_generic_code;
pub(crate) use feedback::Feedback;

use crate::threaded::{Fp, Ip, Step};
use crate::vm::{Tier, Vm};
use crate::world::dispatch::{Callee, Target};
use crate::world::link::Body;

const HOT_CALLS: u32 = 256;
const HOT_TURNS: u64 = 300;
/// Code has to be this many times as hot while a package loads, since little of that runs again afterwards.
const PATIENCE_IN_LOADING: u32 = 16;
/// After this many wrong guesses, a function makes no more.
const MOST_EXITS: u8 = 12;
/// Until it has left this often, a function leaves to let the generic tier see what has not run yet.
const MOST_EXPLORATIONS: u8 = 4;

impl Body {
    pub(crate) fn may_speculate(&self) -> bool {
        self.exits.get() < MOST_EXITS
    }
}

pub(crate) fn is_tiering(vm: &Vm) -> bool {
    vm.options.tier.is_adaptive() && !vm.specializer.is_eager
}

pub(crate) fn may_explore(vm: &Vm, body: &Body) -> bool {
    is_tiering(vm) && !vm.specializer.is_listing && body.exits.get() < MOST_EXPLORATIONS
}

/// Where generic code records the types of results. The library is used with too many types for that to tell much.
pub(crate) fn feedback_for<'a>(vm: &Vm, body: &'a Body, has_loop: bool) -> Option<&'a [Feedback]> {
    let is_worth_it = is_tiering(vm) && !body.unit.is_library && (has_loop || !body.is_statement());
    is_worth_it
        .then(|| &**body.feedback.get_or_init(|| body.function().code.iter().map(|_| Feedback::default()).collect()))
}

fn patience(vm: &Vm) -> u32 {
    if vm.specializer.loading_packages == 0 { 1 } else { PATIENCE_IN_LOADING }
}

pub(crate) fn turns_before_specializing(vm: &Vm) -> u64 {
    match vm.options.tier {
        Tier::Automatic | Tier::Interpreted => HOT_TURNS * u64::from(patience(vm)),
        Tier::Generic => u64::MAX,
        Tier::Specialized | Tier::Native => 0,
    }
}

/// Counts a call, unless it is one that may make the target hot.
#[inline(always)]
pub(crate) fn count_cool_call(vm: &Vm, target: &Target) -> bool {
    let calls = target.calls.get().wrapping_add(1);
    let is_cool = !calls.is_multiple_of(HOT_CALLS) && !vm.specializer.is_eager && !vm.options.tier.is_eager();
    if is_cool {
        target.calls.set(calls);
    }
    is_cool
}

pub(crate) fn is_hot(vm: &Vm, target: &Target, callee: &Callee) -> bool {
    let is_hot = match vm.options.tier {
        _ if vm.specializer.is_eager => true,
        Tier::Automatic | Tier::Interpreted => {
            target.calls.get().is_multiple_of(HOT_CALLS * patience(vm))
                || (callee.body.has_hot_loop.get() && target.calls.get() < HOT_CALLS)
        }
        Tier::Generic => false,
        Tier::Specialized | Tier::Native => true,
    };
    // Loading the library, which inference does too, pauses collection. What runs then stays generic.
    is_hot && vm.heap.pauses == 0
}

/// # Safety
/// `fp` is a generic frame of `body`, at the `count_turn` instruction `ip`, which stands before `instruction`.
#[cold]
#[inline(never)]
pub(crate) unsafe fn enter_hot_loop(vm: &mut Vm, body: &Body, instruction: usize, ip: Ip, fp: Fp) -> Step {
    // SAFETY: by the contract above.
    let registers = unsafe { fp.values(body.registers()) };
    if body.follows_newest_world() {
        vm.world = vm.ages.newest;
    }
    let code = (vm.heap.pauses == 0).then(|| compile::loop_code(vm, body, instruction, registers)).flatten();
    let turns = turns_before_specializing(vm).max(if code.is_some() { 0 } else { 100 * HOT_TURNS });
    // SAFETY: as above.
    let generic = unsafe { ip.keep_loop_generic(turns, fp) };
    let Some(code) = code else { return generic };
    match vm.make_room(fp, code.slots) {
        Ok(fp) => Step { ip: code.start(), fp },
        Err(unwind) => vm.raise(ip, fp, unwind),
    }
}
