//! Finds the variable that a global name means.
//!
//! A name is resolved at its first use: to the module's own variable, to one that the library defines when asked, or to
//! one that a used module exports. From then on it keeps that meaning, as in Julia.

use super::{Binding, State};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::library::{self, Wanted};
use newt_types::ModuleId;
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Of modules that export a name only to pass it on. The search recurses.
const MOST_MODULES_SEARCHED: usize = 500;

/// What Julia's `Core` exports, and so even a `baremodule` sees. Newt keeps these in `Base`.
fn is_core_name(name: &str) -> bool {
    const NAMES: &str = "Core Main nothing undef === <: isa typeof typeassert throw tuple getfield setfield! getglobal \
        setglobal! isdefined nfields fieldtype applicable invoke Any Nothing Function Type DataType Union UnionAll \
        TypeVar Vararg Tuple NTuple NamedTuple Pair Ref Module Method Task IO Symbol String AbstractString Char \
        AbstractChar Number Real AbstractFloat Integer Signed Unsigned Bool Int Int8 Int16 Int32 Int64 Int128 UInt \
        UInt8 UInt16 UInt32 UInt64 UInt128 Float16 Float32 Float64 AbstractArray DenseArray Array UndefInitializer \
        Expr QuoteNode LineNumberNode GlobalRef Exception ErrorException ArgumentError AssertionError BoundsError \
        DivideError DomainError InexactError InitError InterruptException LoadError MethodError OutOfMemoryError \
        OverflowError StackOverflowError TypeError UndefKeywordError UndefRefError UndefVarError @doc";
    NAMES.contains(name) && NAMES.split(' ').any(|core| core == name)
}

/// The variable that a name would mean if it were used now.
pub(crate) fn peek_owner(vm: &mut Vm, binding: &Rc<Binding>) -> Outcome<Option<Rc<Binding>>> {
    find_owner(vm, binding, &mut FxHashSet::default())
}

fn find_owner(vm: &mut Vm, binding: &Rc<Binding>, visited: &mut FxHashSet<ModuleId>) -> Outcome<Option<Rc<Binding>>> {
    library::load(vm, Wanted::Definition(binding))?;
    match binding.state.get() {
        State::Variable | State::Constant => return Ok(Some(binding.clone())),
        State::Used | State::Imported => return Ok(binding.owner.get().cloned()),
        State::Unresolved if !visited.insert(binding.module) => return Ok(None),
        State::Unresolved if visited.len() > MOST_MODULES_SEARCHED => {
            let message = format!("a name may be sought through at most {MOST_MODULES_SEARCHED} modules");
            return Err(vm.failure(&message));
        }
        State::Unresolved => {}
    }
    let module = &vm.modules[binding.module];
    if module.name == binding.name {
        vm.modules.own(binding, State::Constant);
        binding.value.set(Value::module(binding.module));
        return Ok(Some(binding.clone()));
    }
    let sees_all_of_base = module.library.is_some() || binding.module == ModuleId::CORE;
    let mut found: Option<Rc<Binding>> = None;
    // Base exports names that Julia 1.10 does not, so another module's export of the name takes precedence.
    let mut gives_way = false;
    for used in module.uses.clone() {
        if (used == ModuleId::BASE && sees_all_of_base)
            || vm.modules.is_exported(used, binding.name, &vm.symbols, &vm.library.image)
        {
            let theirs = vm.modules.binding(used, binding.name);
            match (&found, find_owner(vm, &theirs, visited)?) {
                (None, owner) => (found, gives_way) = (owner, used == ModuleId::BASE && !sees_all_of_base),
                (Some(_), Some(owner)) if gives_way => (found, gives_way) = (Some(owner), false),
                (Some(first), Some(second)) if !sees_all_of_base && !first.means_the_same_as(&second) => {
                    return Ok(None);
                }
                _ => {}
            }
        }
    }
    // `Main` gets an `eval` of its own when it first needs one.
    let is_from_core = |name| is_core_name(name) || (name == "eval" && binding.module != ModuleId::MAIN);
    if found.is_none() && binding.module != ModuleId::BASE && is_from_core(vm.symbols.name(binding.name)) {
        let root = vm.modules.binding(ModuleId::BASE, binding.name);
        return find_owner(vm, &root, visited);
    }
    Ok(found)
}

/// The variable that a name means, which it then goes on meaning.
pub(crate) fn resolve_owner(vm: &mut Vm, binding: &Rc<Binding>) -> Outcome<Option<Rc<Binding>>> {
    let owner = peek_owner(vm, binding)?;
    if let (Some(owner), State::Unresolved) = (&owner, binding.state.get()) {
        binding.alias(owner.clone(), State::Used);
    }
    Ok(owner)
}

pub(crate) fn read_global(vm: &mut Vm, binding: &Rc<Binding>) -> Outcome<Value> {
    let value = resolve_owner(vm, binding)?.and_then(|owner| owner.get());
    value.ok_or_else(|| undefined_global(vm, binding))
}

#[cold]
pub(crate) fn undefined_global(vm: &mut Vm, binding: &Binding) -> crate::Unwind {
    warn_of_conflict(vm, binding).err().unwrap_or_else(|| vm.undefined_variable(binding.name))
}

/// Explains why a name that two used modules export means neither.
#[cold]
fn warn_of_conflict(vm: &mut Vm, binding: &Binding) -> Outcome<()> {
    let uses = vm.modules[binding.module].uses.iter().rev().copied();
    let mut exporters = uses.filter(|&used| vm.modules.is_exported(used, binding.name, &vm.symbols, &vm.library.image));
    let (State::Unresolved, Some(later), Some(earlier)) = (binding.state.get(), exporters.next(), exporters.next())
    else {
        return Ok(());
    };
    let [later, earlier, here] =
        [later, earlier, binding.module].map(|module| vm.symbols.name(vm.modules[module].name));
    let name = vm.symbols.name(binding.name);
    vm.warn(&format!(
        "WARNING: both {later} and {earlier} export \"{name}\"; uses of it in module {here} must be qualified\n"
    ))
}
