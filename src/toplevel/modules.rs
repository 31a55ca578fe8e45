//! The beginning and end of a `module` block.

use newt_bytecode::{Constant, Unit};
use newt_vm::{ModuleId, Outcome, Unwind, Value};

use super::Evaluation;

/// A module whose body is running.
pub(super) struct OpenModule {
    id: ModuleId,
    /// The modules inside it that have ended. Their `__init__` waits for the outermost.
    finished: Vec<ModuleId>,
}

impl Evaluation<'_> {
    pub fn define_module<E: From<Unwind>>(
        &mut self,
        parent: ModuleId,
        name: &str,
        bare: bool,
        body: impl FnOnce(&mut Self, ModuleId) -> Result<(), E>,
    ) -> Result<ModuleId, E> {
        let name = self.vm.symbol_value(name);
        let module = self.vm.call_library("begin_module", &[Value::module(parent), name, Value::bool(bare)])?;
        let id = self.vm.module_arg(module)?;
        self.driver.open_modules.borrow_mut().push(OpenModule { id, finished: Vec::new() });
        let outcome = body(self, id);
        let mut open = self.driver.open_modules.borrow_mut();
        let mut finished = open.pop().map(|module| module.finished).unwrap_or_default();
        outcome?;
        finished.push(id);
        if let Some(outer) = open.iter_mut().rfind(|outer| outer.id == parent) {
            outer.finished.append(&mut finished);
        }
        drop(open);
        let is_compiling = self.driver.gate.borrow().is_some();
        for module in finished {
            if !is_compiling && self.vm.global_owner(module, "__init__") == Some(module) {
                self.vm.call_library("initialize_module", &[Value::module(module)])?;
            }
        }
        Ok(id)
    }

    /// Gives `Main` its own `eval` and `include` once code mentions them, so that other programs do not pay for them.
    pub(super) fn provide_main_loaders(&mut self, unit: &Unit) -> Outcome<()> {
        let symbols = unit.constants.iter().filter_map(|constant| match constant {
            Constant::Symbol(name) => Some(name),
            _ => None,
        });
        let mut names = unit.globals.iter().map(|global| &global.name).chain(symbols);
        if !self.driver.main_has_loaders.get() && names.any(|name| name == "eval" || name == "include") {
            self.driver.main_has_loaders.set(true);
            self.vm.call_library("add_loaders", &[Value::module(ModuleId::MAIN)])?;
        }
        Ok(())
    }
}
