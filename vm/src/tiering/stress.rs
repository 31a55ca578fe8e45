//! The mode that moves running code between the tiers at random places. The choices are the same in every run.

use crate::intrinsics::{Intrinsic, Returns};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::TypeId;
use newt_types::hashing::mix;

const MOST_STEPS_BETWEEN_POLLS: u64 = 200;

#[derive(Default)]
struct Draws(u64);

fn draw(vm: &mut Vm, below: u64) -> u64 {
    let draws = vm.state::<Draws>();
    draws.0 += 1;
    mix(draws.0) % below
}

/// It goes with the tiers that specialize everything at once.
pub(crate) fn is_on(vm: &Vm) -> bool {
    vm.options.exit_stress && vm.options.tier.is_eager()
}

/// Never outside this mode, and in it once in so many times. Not while allocations are measured: generic code makes more.
pub(crate) fn strikes(vm: &mut Vm, times: u64) -> bool {
    is_on(vm) && !vm.specializer.is_eager && draw(vm, times) == 0
}

/// A call that finds no fuel drops all machine frames, and a loop that finds none may go on in machine code.
pub(crate) fn fuel(vm: &mut Vm) -> Option<u64> {
    is_on(vm).then(|| draw(vm, MOST_STEPS_BETWEEN_POLLS))
}

/// Whether specialized code is to leave for generic code where it calls this.
pub(crate) static LEAVES_HERE: Intrinsic =
    Intrinsic::effect("leaves_here", 0, Returns::Exactly(TypeId::BOOL), |vm, _| Ok(Value::bool(strikes(vm, 8))));
