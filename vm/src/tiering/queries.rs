//! What a program can ask of the specializer.

use crate::errors::Outcome;
use crate::specialize::build::Convention;
use crate::specialize::infer::Key;
use crate::specialize::lattice::Tys;
use crate::specialize::{Reader, ReturnType};
use crate::threaded::emit;
use crate::value::{Tag, Value};
use crate::vm::Vm;
use crate::world::ages::{NO_END, Validity};
use crate::world::dispatch;
use crate::{native, specialize};
use newt_types::TypeId;
use std::cell::Cell;
use std::rc::Rc;

/// The type that inference gives a call in the running world. Its arguments are of a tuple type.
pub(crate) fn return_type(vm: &mut Vm, function: Value, arguments: TypeId) -> TypeId {
    let key = (function.tag, arguments);
    if let Some(known) = vm.specializer.return_types.get(&key).filter(|known| known.validity.contains(vm.world)) {
        return known.ty.get();
    }
    let answer = Rc::new(ReturnType { ty: Cell::new(TypeId::ANY), validity: Validity::new(vm.world, NO_END) });
    let inferred = specialize::analyzing(vm, |analyst| {
        let callee = analyst.of_tag(function.tag);
        analyst.on_behalf_of(Reader::Question(answer.clone()), |analyst| analyst.inferred_type(callee, arguments))
    });
    let Some(inferred) = inferred else { return TypeId::ANY };
    answer.ty.set(inferred);
    vm.specializer.return_types.insert(key, answer);
    inferred
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Stage {
    Threaded,
    MachineIr,
    Machine,
}

/// The code of a call at some stage, as text. Its tags come callee first.
pub(crate) fn specialized_listing(vm: &mut Vm, tags: &[Tag], stage: Stage) -> Outcome<Option<String>> {
    let lookup = dispatch::target(vm, tags, vm.world)?.lookup().clone();
    let Some(callee) = lookup.callee() else { return Ok(None) };
    vm.specializer.is_listing = true;
    let listing = specialize::analyzing(vm, |analyst| {
        let args: Tys = tags.iter().map(|&tag| analyst.of_tag(tag)).collect();
        let instance = analyst.instance(callee, Key::new(callee, &args, None, true))?;
        let (function, result) = (analyst.build(&instance, Convention::Bare), analyst.bound(instance.result.get()));
        let (code, listing) = emit::emit(analyst, function, true)?;
        let listing = if stage == Stage::Threaded { listing } else { native::listing(analyst, &code, stage)? };
        let result = analyst.types.describe(result, &analyst.symbols);
        Some(format!("{} returns {result}\n{listing}", callee.body.function().name))
    });
    vm.specializer.is_listing = false;
    vm.specializer.kept.clear();
    vm.specializer.instances.forget_listings();
    Ok(listing)
}
