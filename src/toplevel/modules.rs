//! The beginning and end of a `module` block.

use std::cell::RefCell;
use std::rc::{Rc, Weak};

use newt_bytecode::{Constant, Unit};
use newt_vm::{ModuleId, Next, Outcome, Value};

use super::Evaluation;

/// A module whose body is running.
pub(super) struct OpenModule {
    pub id: ModuleId,
    parent: ModuleId,
    /// The modules inside it that have ended. Their `__init__` waits for the outermost.
    finished: RefCell<Vec<ModuleId>>,
}

impl Evaluation<'_> {
    pub fn begin_module(&mut self, parent: ModuleId, name: &str, bare: bool) -> Outcome<ModuleId> {
        let name = self.vm.symbol_value(name);
        let module = self.vm.call_library("begin_module", &[Value::module(parent), name, Value::bool(bare)])?;
        self.vm.module_arg(module)
    }

    /// Begins a module, which counts as open for as long as the result is kept.
    pub(super) fn open_module(&mut self, parent: ModuleId, name: &str, bare: bool) -> Outcome<Rc<OpenModule>> {
        let id = self.begin_module(parent, name, bare)?;
        let module = Rc::new(OpenModule { id, parent, finished: RefCell::default() });
        let mut open = self.driver.open_modules.borrow_mut();
        open.retain(|module| module.strong_count() > 0);
        open.push(Rc::downgrade(&module));
        Ok(module)
    }

    /// Gives the modules that are now due to be initialized, in order.
    pub(super) fn end_module(&mut self, module: &OpenModule) -> Vec<ModuleId> {
        let mut finished = module.finished.take();
        finished.push(module.id);
        let open = self.driver.open_modules.borrow();
        if let Some(outer) = open.iter().filter_map(Weak::upgrade).find(|outer| outer.id == module.parent) {
            outer.finished.borrow_mut().append(&mut finished);
        }
        finished
    }

    /// The call of a module's `__init__`, if it has one and the program is running.
    pub(super) fn initialization_of(&mut self, module: ModuleId) -> Outcome<Option<Next>> {
        if self.driver.gate.borrow().is_some() || self.vm.global_owner(module, "__init__") != Some(module) {
            return Ok(None);
        }
        Ok(Some(Next::Call(vec![self.vm.global(ModuleId::BASE, "initialize_module")?, Value::module(module)])))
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
