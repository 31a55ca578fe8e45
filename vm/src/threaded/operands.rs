//! Operands that are read as tagged values, whatever holds them. Each takes one word of code.

use super::code::{Fp, Ip, Step};
use crate::heap::Root;
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::modules::{Binding, resolve};
use std::rc::Rc;

const CONSTANT: u64 = 0;
const TAGGED: u64 = 1;
const GLOBAL: u64 = 2;
const BARE: u64 = 3;

#[derive(Clone, Debug)]
pub(crate) enum Operand {
    Constant(Root),
    /// A pair of slots.
    Tagged(u16),
    Global(Rc<Binding>),
    /// A slot that holds the payload of a value with this tag, which is not that of a type.
    Bare(u16, Tag),
}

impl Operand {
    pub fn word(&self) -> u64 {
        match self {
            Operand::Constant(root) => root.address() | CONSTANT,
            Operand::Tagged(slot) => u64::from(*slot) << 2 | TAGGED,
            // The binding's module keeps it alive.
            Operand::Global(binding) => Rc::as_ptr(binding) as u64 | GLOBAL,
            Operand::Bare(slot, tag) => tag.0 << 32 | u64::from(*slot) << 2 | BARE,
        }
    }
}

impl Ip {
    /// Reads the operand in word `index`. A global that is unresolved or undefined gives `None`.
    #[inline(always)]
    pub unsafe fn operand(self, index: usize, fp: Fp) -> Option<Value> {
        // SAFETY: the word came from `Operand::word`. A binding starts with its value.
        unsafe {
            let word = self.word(index);
            if word & TAGGED != 0 {
                let slot = word as u32 as usize >> 2;
                return Some(if word & 3 == BARE {
                    Value::from_parts(Tag(word >> 32), fp.get(slot))
                } else {
                    fp.value(slot)
                });
            }
            let value = Value::load((word & !3) as *const u64);
            (word & GLOBAL == 0 || !value.is_unassigned()).then_some(value)
        }
    }
}

/// Points the global operand in word `index` at the variable that it means, and runs the instruction again.
#[cold]
#[inline(never)]
pub(crate) unsafe fn resolve_operand(vm: &mut Vm, ip: Ip, fp: Fp, index: usize) -> Step {
    // SAFETY: only a global operand fails to be read.
    let named = unsafe { &*((ip.word(index) & !3) as *const Binding) };
    let binding = vm.modules.binding(named.module, named.name);
    match resolve::resolve_owner(vm, &binding) {
        Ok(Some(owner)) if owner.get().is_some() => {
            // SAFETY: this replaces one global operand with another.
            unsafe { ip.set_word(index, Operand::Global(owner).word()) };
            Step { ip, fp }
        }
        Ok(_) => vm.raise_with(ip, fp, |vm| resolve::undefined_global(vm, &binding)),
        Err(unwind) => vm.raise(ip, fp, unwind),
    }
}
