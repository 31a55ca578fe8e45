//! Machine addresses and calls of C, for bare words. The program vouches for every address.

use super::head;
use crate::foreign::memory::{must_promote, nonnull_elements};
use crate::foreign::{self, Registers};
use crate::heap::{Element, Object, Value};
use crate::threaded::{Fp, Handler, Ip, Step};
use crate::vm::Vm;
use newt_ir::{Foreign, Number, Prototype};

/// `KeepAlive` takes no instruction.
pub(crate) fn handler(op: Foreign) -> Option<Handler> {
    Some(match op {
        Foreign::Peek(element) => match element {
            Element::I8 => peek::<1, true>,
            Element::U8 => peek::<1, false>,
            Element::I16 => peek::<2, true>,
            Element::U16 => peek::<2, false>,
            Element::I32 => peek::<4, true>,
            Element::U32 => peek::<4, false>,
            Element::Words => peek::<8, false>,
        },
        Foreign::Poke(element) => match element.bytes() {
            1 => poke::<1>,
            2 => poke::<2>,
            4 => poke::<4>,
            _ => poke::<8>,
        },
        Foreign::FieldsAddress => address::<false>,
        Foreign::ElementsAddress => address::<true>,
        Foreign::Tenure => tenure,
        Foreign::KeepAlive => return None,
        Foreign::CallC(_) => call_c,
    })
}

/// A call has room for the most arguments that a prototype can have, so that the prototype is in a known place.
pub(crate) const CALL_OPERANDS: usize = 16;

handlers! {
    /// dst, address, offset
    fn peek[const BYTES: usize, const IS_SIGNED: bool](ip, fp, vm) {
        let place = ip.slot(1, fp).wrapping_add(ip.slot(2, fp));
        let bits = match BYTES {
            1 => (place as *const u8).read().into(),
            2 => (place as *const u16).read_unaligned().into(),
            4 => (place as *const u32).read_unaligned().into(),
            _ => (place as *const u64).read_unaligned(),
        };
        let unused = 64 - 8 * BYTES;
        fp.set(ip.short(0), if IS_SIGNED { ((bits << unused) as i64 >> unused) as u64 } else { bits });
        next!(ip.add(head(3)), fp, vm)
    }

    /// unused, address, offset, value
    fn poke[const BYTES: usize](ip, fp, vm) {
        let (place, bits) = (ip.slot(1, fp).wrapping_add(ip.slot(2, fp)), ip.slot(3, fp));
        match BYTES {
            1 => (place as *mut u8).write(bits as u8),
            2 => (place as *mut u16).write_unaligned(bits as u16),
            4 => (place as *mut u32).write_unaligned(bits as u32),
            _ => (place as *mut u64).write_unaligned(bits),
        }
        next!(ip.add(head(4)), fp, vm)
    }

    /// dst, object
    fn address[const OF_ELEMENTS: bool](ip, fp, vm) {
        let object = Object::at(ip.slot(1, fp));
        if OF_ELEMENTS && vm.heap.is_young(object.data() as u64) {
            tenure_elements(vm, object);
        }
        let address = if OF_ELEMENTS { nonnull_elements(object.data() as u64) } else { object.address() + 8 };
        if must_promote(vm, address) {
            vm.heap.request_collection();
            return vm.safepoint(ip, fp);
        }
        fp.set(ip.short(0), address);
        next!(ip.add(head(2)), fp, vm)
    }

    /// dst, object
    fn tenure(ip, fp, vm) {
        fp.set(ip.short(0), vm.heap.tenure(&vm.layouts, Object::at(ip.slot(1, fp))).address());
        next!(ip.add(head(2)), fp, vm)
    }

    /// dst, function, arguments...; the prototype
    fn call_c(ip, fp, vm) {
        run_call(ip, fp, vm)
    }
}

#[inline(never)]
fn tenure_elements(vm: &mut Vm, array: Object) {
    if let Some((_, array)) = vm.layouts.array(Value::object(array)) {
        vm.heap.tenure_elements(&vm.layouts, array);
    }
}

/// # Safety
/// As for the handler `call_c`.
#[inline(never)]
unsafe fn run_call(ip: Ip, fp: Fp, vm: &mut Vm) -> Step {
    // SAFETY: by the contract above. A callback has a stack segment of its own, so the frame stays where it is.
    unsafe {
        let (prototype, mut registers) = (Prototype(ip.word(head(CALL_OPERANDS))), Registers::default());
        let (mut integers, mut floats) = (registers.integers.iter_mut(), registers.floats.iter_mut());
        for (operand, number) in (2..).zip(prototype.arguments()) {
            if let Some(register) = if number == Number::Integer { integers.next() } else { floats.next() } {
                *register = ip.slot(operand, fp);
            }
        }
        vm.save(ip, fp);
        if let Err(unwind) = foreign::call(vm, ip.slot(1, fp), &mut registers, &[]) {
            return vm.raise(ip, fp, unwind);
        }
        let result = match prototype.result() {
            Number::Integer => registers.integers[0],
            Number::Double => registers.floats[0],
            Number::Single => u64::from(registers.floats[0] as u32),
        };
        fp.set(ip.short(0), result);
        Step { ip: ip.add(head(CALL_OPERANDS) + 1), fp }
    }
}
