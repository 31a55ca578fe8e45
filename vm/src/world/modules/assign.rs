//! Assigns to globals, within the rules for constants, declared types and imported names.

use super::{Binding, State};
use crate::errors::Outcome;
use crate::value::Value;
use crate::vm::Vm;
use newt_types::ModuleId;
use std::rc::Rc;

impl Vm {
    pub fn set_global(&mut self, module: ModuleId, name: &str, value: Value) -> Outcome<()> {
        let binding = self.modules.binding(module, self.symbols.intern(name));
        self.assign_global(&binding, value)
    }

    /// Makes a name the module's own variable, unless it is its own already.
    pub(crate) fn claim(&mut self, binding: &Rc<Binding>) -> Outcome<()> {
        self.seek_in_library(binding)?;
        if let Some(owner) = binding.owner.get() {
            let [from, name, into] = [self.modules[owner.module].name, owner.name, self.modules[binding.module].name]
                .map(|symbol| self.symbols.name(symbol));
            let message = format!("cannot assign a value to imported variable {from}.{name} from module {into}");
            return Err(self.failure(&message));
        }
        if binding.state.get() == State::Unresolved {
            binding.dependents.revoke();
            self.modules.own(binding, State::Variable);
        }
        Ok(())
    }

    pub(crate) fn assign_global(&mut self, binding: &Rc<Binding>, value: Value) -> Outcome<()> {
        self.claim(binding)?;
        if let (State::Constant, Some(old)) = (binding.state.get(), binding.get()) {
            if self.is_identical(old, value) {
                return Ok(());
            }
            let name = self.symbols.name(binding.name);
            if old.ty() != value.ty() || old.as_type().is_some() || old.as_module().is_some() {
                return Err(self.failure(&format!("invalid redefinition of constant {}", self.qualified_name(binding))));
            }
            let module = self.symbols.name(self.modules[binding.module].name);
            let consequence = "This may fail, cause incorrect answers, or produce other errors.";
            self.warn(&format!("WARNING: redefinition of constant {module}.{name}. {consequence}\n"))?;
            binding.dependents.revoke();
        }
        self.check_declared_type(binding, value)?;
        binding.value.set(value);
        Ok(())
    }

    pub(crate) fn qualified_name(&self, binding: &Binding) -> String {
        format!("{}.{}", self.symbols.name(self.modules[binding.module].name), self.symbols.name(binding.name))
    }

    /// Binds a constant, whatever the name meant before. A declared type still holds: running code may rely on it.
    pub(crate) fn rebind_constant(&mut self, binding: &Rc<Binding>, value: Value) -> Outcome<()> {
        self.check_declared_type(binding, value)?;
        binding.dependents.revoke();
        self.modules.own(binding, State::Constant);
        binding.value.set(value);
        Ok(())
    }

    fn check_declared_type(&mut self, binding: &Binding, value: Value) -> Outcome<()> {
        if self.isa(value, binding.declared_type.get()) {
            return Ok(());
        }
        let name = self.qualified_name(binding);
        Err(self.failure(&format!("cannot assign an incompatible value to the global {name}.")))
    }
}
