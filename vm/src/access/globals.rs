//! Globals and modules, by name.

use crate::errors::Outcome;
use crate::vm::Vm;
use crate::world::modules::{assign, resolve};
use crate::world::{dispatch, library};
use newt_heap::Value;
use newt_types::ModuleId;

impl Vm {
    /// Reads a global. This does not collect.
    pub fn global(&mut self, module: ModuleId, name: &str) -> Outcome<Value> {
        let binding = self.modules.binding(module, self.symbols.intern(name));
        resolve::read_global(self, &binding)
    }

    /// Reads a global if it is defined, and leaves the module free to define that name for itself.
    pub fn peek_global(&mut self, module: ModuleId, name: &str) -> Outcome<Option<Value>> {
        let binding = self.modules.binding(module, self.symbols.intern(name));
        Ok(resolve::peek_owner(self, &binding)?.and_then(|owner| owner.get()))
    }

    /// The module whose variable a name means in `module`, if it has a value there. This raises nothing.
    pub fn global_owner(&mut self, module: ModuleId, name: &str) -> Option<ModuleId> {
        let (binding, depth) = (self.modules.binding(module, self.symbols.intern(name)), self.exception_depth());
        let owner = resolve::peek_owner(self, &binding).ok().flatten();
        self.restore_exceptions(depth);
        owner.filter(|owner| owner.get().is_some()).map(|owner| owner.module)
    }

    pub fn set_global(&mut self, module: ModuleId, name: &str, value: Value) -> Outcome<()> {
        let binding = self.modules.binding(module, self.symbols.intern(name));
        assign::assign_global(self, &binding, value)
    }

    /// The names from a root module down to this one, if they lead to it.
    pub fn module_path(&mut self, module: ModuleId) -> Option<Vec<String>> {
        let lineage = std::iter::successors(Some(module), |&module| self.modules[module].parent);
        let mut path: Vec<String> = lineage.map(|module| self.symbols.name(self.modules[module].name).into()).collect();
        path.reverse();
        (self.find_module(&path).ok()? == Some(module)).then_some(path)
    }

    pub fn find_module(&mut self, path: &[impl AsRef<str>]) -> Outcome<Option<ModuleId>> {
        let mut module = path.first().and_then(|root| library::root_module(self, root.as_ref()));
        for name in path.iter().skip(1) {
            let Some(parent) = module else { break };
            module = self.peek_global(parent, name.as_ref())?.and_then(Value::as_module);
        }
        Ok(module)
    }

    /// The full name of a function of `Base`, or of a module in it, if it has no methods but the library's.
    pub fn name_of_unextended_base_function(&mut self, value: Value) -> Option<String> {
        let name = self.types.name(self.types.name_of(value.ty())?).function_name?;
        let home = &self.modules[self.module_of(value)];
        let is_in_base = self.module_of(value) == ModuleId::BASE || home.parent == Some(ModuleId::BASE);
        (is_in_base && home.library.is_some() && !self.dispatch.methods.is_extended(value.ty(), &self.types))
            .then(|| format!("{}.{}", self.symbols.name(home.name), self.symbols.name(name)))
    }

    /// The module that defined a value's type, which for a function is the function's module.
    pub fn module_of(&self, value: Value) -> ModuleId {
        self.types.name_of(value.ty()).map_or(ModuleId::BASE, |name| ModuleId(self.types.name(name).module))
    }

    /// The module that defined the method that a call would run, unless that is the library's. This does not collect.
    pub fn module_of_method(&mut self, function: Value, args: &[Value]) -> Outcome<Option<ModuleId>> {
        let tags: Vec<_> = [&function].into_iter().chain(args).map(|value| value.tag).collect();
        let target = dispatch::target(self, &tags, self.ages.newest)?;
        let method = target.lookup().method.clone();
        Ok(method.filter(|method| !method.body.unit.is_library).map(|method| method.body.unit.module))
    }
}
