//! Assigns to globals, within the rules for constants, declared types and imported names.

use super::{Binding, State};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::library::{self, Wanted};
use newt_types::ModuleId;
use std::rc::Rc;

/// Makes a name the module's own variable, unless it is its own already.
pub(crate) fn claim(vm: &mut Vm, binding: &Rc<Binding>) -> Outcome<()> {
    library::load(vm, Wanted::Definition(binding))?;
    if let Some(owner) = binding.owner.get() {
        let [from, name, into] = [vm.modules[owner.module].name, owner.name, vm.modules[binding.module].name]
            .map(|symbol| vm.symbols.name(symbol));
        let message = format!("cannot assign a value to imported variable {from}.{name} from module {into}");
        return Err(vm.failure(&message));
    }
    if binding.state.get() == State::Unresolved {
        binding.dependents.revoke();
        vm.modules.own(binding, State::Variable);
    }
    Ok(())
}

pub(crate) fn assign_global(vm: &mut Vm, binding: &Rc<Binding>, value: Value) -> Outcome<()> {
    claim(vm, binding)?;
    if let (State::Constant, Some(old)) = (binding.state.get(), binding.get()) {
        if vm.is_identical(old, value) {
            return Ok(());
        }
        let name = vm.symbols.name(binding.name);
        if old.ty() != value.ty() || old.as_type().is_some() || old.as_module().is_some() {
            return Err(vm.failure(&format!(
                "invalid redefinition of constant {}",
                vm.modules.qualified_name(binding, &vm.symbols)
            )));
        }
        let module = vm.symbols.name(vm.modules[binding.module].name);
        let consequence = "This may fail, cause incorrect answers, or produce other errors.";
        vm.warn(&format!("WARNING: redefinition of constant {module}.{name}. {consequence}\n"))?;
        binding.dependents.revoke();
        vm.modules.own(binding, State::Constant);
    }
    check_declared_type(vm, binding, value)?;
    binding.value.set(value);
    Ok(())
}

/// Binds a constant, whatever the name meant before. A declared type still holds: running code may rely on it.
pub(crate) fn rebind_constant(vm: &mut Vm, binding: &Rc<Binding>, value: Value) -> Outcome<()> {
    check_declared_type(vm, binding, value)?;
    binding.dependents.revoke();
    vm.modules.own(binding, State::Constant);
    binding.value.set(value);
    Ok(())
}

fn check_declared_type(vm: &mut Vm, binding: &Binding, value: Value) -> Outcome<()> {
    if vm.isa(value, binding.declared_type.get()) {
        return Ok(());
    }
    let name = vm.modules.qualified_name(binding, &vm.symbols);
    Err(vm.failure(&format!("cannot assign an incompatible value to the global {name}.")))
}

pub(crate) fn convert_and_assign(vm: &mut Vm, binding: &Binding, mut value: Value) -> Outcome<()> {
    let binding = vm.modules.binding(binding.module, binding.name);
    claim(vm, &binding)?;
    if !vm.isa(value, binding.declared_type.get()) {
        let declared = vm.type_value(binding.declared_type.get());
        let convert = vm.global(ModuleId::BASE, "convert_global")?;
        value = vm.call_in_world(vm.world, convert, &[declared, value])?;
    }
    assign_global(vm, &binding, value)
}
