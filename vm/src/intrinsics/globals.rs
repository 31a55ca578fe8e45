//! The builtins for modules and global variables.

use super::{Intrinsic, Returns};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::library;
use crate::world::modules::{Binding, State, assign, resolve};
use newt_types::{ModuleId, TypeId};
use std::rc::Rc;

const NOTHING: Returns = Returns::Exactly(TypeId::NOTHING);
const BOOL: Returns = Returns::Exactly(TypeId::BOOL);

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("getglobal", 2, Returns::Any, get_global).or_more(),
    Intrinsic::effect("setglobal!", 3, Returns::Argument(2), set_global).or_more(),
    Intrinsic::effect("define_const", 3, Returns::Argument(2), define_const),
    Intrinsic::effect("replace_const", 3, NOTHING, replace_const),
    Intrinsic::effect("declare_global", 2, NOTHING, declare_global).or_more(),
    Intrinsic::effect("global_type", 2, Returns::Any, global_type),
    Intrinsic::effect("is_const_global", 2, BOOL, is_const_global),
    Intrinsic::effect("global_owner", 2, Returns::Any, global_owner),
    Intrinsic::effect("new_module", 3, Returns::Any, new_module),
    Intrinsic::effect("find_root_module", 1, Returns::Any, |vm, args| find_module(vm, args, library::root_module)),
    Intrinsic::effect("library_module", 1, Returns::Any, |vm, args| find_module(vm, args, library::standard_module)),
    Intrinsic::pure("module_name", 1, Returns::Exactly(TypeId::SYMBOL), module_name),
    Intrinsic::pure("module_parent", 1, Returns::Any, module_parent),
    Intrinsic::effect("module_names", 2, Returns::Vector(TypeId::SYMBOL), module_names),
    Intrinsic::effect("modules_used_by", 1, Returns::Vector(TypeId::MODULE), modules_used_by),
    Intrinsic::effect("library_docstring", 2, Returns::Exactly(TypeId::STRING), library_docstring),
    Intrinsic::effect("use_module", 2, NOTHING, use_module),
    Intrinsic::effect("import_global", 5, NOTHING, import_global),
    Intrinsic::effect("export_global", 2, NOTHING, export_global),
    Intrinsic::effect("is_exported", 2, BOOL, is_exported),
];

fn binding(vm: &mut Vm, args: &[Value]) -> Outcome<Rc<Binding>> {
    let (module, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?);
    Ok(vm.modules.binding(module, name))
}

fn owner(vm: &mut Vm, args: &[Value]) -> Outcome<Option<Rc<Binding>>> {
    let binding = binding(vm, args)?;
    resolve::peek_owner(vm, &binding)
}

fn get_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let binding = binding(vm, args)?;
    match resolve::resolve_owner(vm, &binding)? {
        Some(owner) => owner.get().ok_or_else(|| resolve::undefined_global(vm, &binding)),
        None => match vm.without_collection(|vm| vm.call_library("stand_in_for_global", &[args[0], args[1]]))? {
            Value::NOTHING => Err(resolve::undefined_global(vm, &binding)),
            stand_in => Ok(stand_in),
        },
    }
}

fn set_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let binding = binding(vm, args)?;
    assign::assign_global(vm, &binding, args[2]).map(|()| args[2])
}

fn define_const(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let binding = binding(vm, args)?;
    assign::claim(vm, &binding)?;
    match (binding.state.get(), binding.get()) {
        (State::Variable, Some(_)) => {
            let name = vm.modules.qualified_name(&binding, &vm.symbols);
            return Err(vm.failure(&format!("cannot declare {name} constant; it already has a value")));
        }
        // A module may be defined again, and replaces the old one.
        (_, Some(old)) if old.as_module().is_none() || args[2].as_module().is_none() => {
            assign::assign_global(vm, &binding, args[2])?
        }
        _ => assign::rebind_constant(vm, &binding, args[2])?,
    }
    Ok(args[2])
}

/// For the hidden constants of a class, which is free to be defined again.
fn replace_const(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let binding = binding(vm, args)?;
    assign::claim(vm, &binding)?;
    assign::rebind_constant(vm, &binding, args[2])?;
    Ok(Value::NOTHING)
}

fn declare_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let binding = binding(vm, args)?;
    let Some(&declared) = args.get(2) else { return Ok(Value::NOTHING) };
    let declared = vm.type_arg(declared)?;
    assign::claim(vm, &binding)?;
    let before = binding.declared_type.get();
    if !vm.types.is_equal(before, declared) {
        if before != TypeId::ANY || binding.get().is_some() || binding.is_written_unchecked.get() {
            let name = vm.modules.qualified_name(&binding, &vm.symbols);
            let reason = "It already has a value or is already set to a different type.";
            return Err(vm.failure(&format!("cannot set type for global {name}. {reason}")));
        }
        binding.dependents.revoke();
        binding.declared_type.set(declared);
    }
    Ok(Value::NOTHING)
}

fn global_type(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let declared = owner(vm, args)?.map_or(TypeId::ANY, |owner| owner.declared_type.get());
    Ok(vm.type_value(declared))
}

fn is_const_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::bool(owner(vm, args)?.is_some_and(|owner| owner.state.get() == State::Constant)))
}

fn global_owner(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(owner(vm, args)?.map_or(Value::NOTHING, |owner| Value::module(owner.module)))
}

fn new_module(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let name = vm.symbol_arg(args[0])?;
    let parent = if args[1] == Value::NOTHING { None } else { Some(vm.module_arg(args[1])?) };
    let sees_base = vm.bool_arg(args[2])?;
    let module = vm.modules.add(name, parent, if sees_base { vec![ModuleId::BASE] } else { Vec::new() }, None);
    Ok(Value::module(module))
}

fn find_module(vm: &mut Vm, args: &[Value], find: fn(&mut Vm, &str) -> Option<ModuleId>) -> Outcome<Value> {
    let name = vm.symbol_arg(args[0])?;
    let name = vm.symbols.shared_name(name);
    Ok(find(vm, &name).map_or(Value::NOTHING, Value::module))
}

fn module_name(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let module = vm.module_arg(args[0])?;
    Ok(Value::symbol(vm.modules[module].name))
}

fn module_parent(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let module = vm.module_arg(args[0])?;
    Ok(Value::module(vm.modules[module].parent.unwrap_or(module)))
}

fn module_names(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (id, all) = (vm.module_arg(args[0])?, vm.bool_arg(args[1])?);
    let module = &vm.modules[id];
    let own = module.bindings.values().filter(|binding| (all || id == ModuleId::MAIN) && binding.get().is_some());
    let mut names: Vec<_> =
        own.map(|binding| binding.name).chain(module.exports.iter().copied()).chain([module.name]).collect();
    let entries = module.library.into_iter().flat_map(|number| vm.library.image.entries(number));
    names.extend(entries.filter(|entry| all || entry.exported).map(|entry| vm.symbols.intern(entry.name)));
    names.sort_by_key(|&name| vm.symbols.name(name));
    names.dedup();
    vm.new_vector(TypeId::SYMBOL, &names.into_iter().map(Value::symbol).collect::<Vec<_>>())
}

fn modules_used_by(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let module = vm.module_arg(args[0])?;
    let used: Vec<Value> = vm.modules[module].uses.iter().copied().map(Value::module).collect();
    vm.new_vector(TypeId::MODULE, &used)
}

/// Empty unless the name is the library's and is documented there.
fn library_docstring(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?);
    let entry = vm.modules[module].library.and_then(|number| vm.library.image.find(number, vm.symbols.name(name)));
    let text = entry.and_then(|entry| vm.library.image.text(entry.documentation?).ok());
    vm.new_string(text.unwrap_or_default().as_bytes())
}

fn use_module(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (into, used) = (vm.module_arg(args[0])?, vm.module_arg(args[1])?);
    if into != used && !vm.modules[into].uses.contains(&used) {
        vm.modules[into].uses.push(used);
    }
    Ok(Value::NOTHING)
}

fn import_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (ours, theirs) = (binding(vm, args)?, binding(vm, &args[2..])?);
    let state = if vm.bool_arg(args[4])? { State::Imported } else { State::Used };
    let (name, into) =
        (vm.modules.qualified_name(&theirs, &vm.symbols), vm.symbols.name(vm.modules[ours.module].name).to_owned());
    let Some(owner) = resolve::resolve_owner(vm, &theirs)? else {
        return vm.warn(&format!("WARNING: could not import {name} into {into}\n")).map(|()| Value::NOTHING);
    };
    let present = ours.owner.get().unwrap_or(&ours);
    if ours.state.get() == State::Unresolved {
        ours.dependents.revoke();
        ours.alias(owner, state);
    } else if present.means_the_same_as(&owner) {
        if (ours.state.get(), state) == (State::Used, State::Imported) {
            ours.state.set(state);
        }
    } else if ours.owner.get().is_some() {
        vm.warn(&format!("WARNING: ignoring conflicting import of {name} into {into}\n"))?;
    } else {
        vm.warn(&format!("WARNING: import of {name} into {into} conflicts with an existing identifier; ignored.\n"))?;
    }
    Ok(Value::NOTHING)
}

fn export_global(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?);
    vm.modules[module].exports.insert(name);
    Ok(Value::NOTHING)
}

fn is_exported(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name) = (vm.module_arg(args[0])?, vm.symbol_arg(args[1])?);
    Ok(Value::bool(vm.modules.is_exported(module, name, &vm.symbols, &vm.library.image)))
}
