//! Modules and their global variables.

mod assign;
mod resolve;

use crate::errors::Outcome;
use crate::heap::Tracer;
use crate::value::Value;
use crate::vm::Vm;
use crate::world::ages::Dependents;
use newt_types::{ModuleId, Symbol, TypeId};
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(crate) enum State {
    Unresolved,
    /// The module's own, whether or not it has a value yet.
    Variable,
    Constant,
    /// Another module's, seen through `using`.
    Used,
    /// Another module's, named by `import`, so that methods may be added to it.
    Imported,
}

/// A name in a module. Code points straight at it, and reads `value` at offset 0.
#[derive(Debug)]
#[repr(C)]
pub(crate) struct Binding {
    /// Unassigned unless this is the variable itself and it has a value.
    pub value: Cell<Value>,
    pub state: Cell<State>,
    pub declared_type: Cell<TypeId>,
    pub module: ModuleId,
    pub name: Symbol,
    pub owner: OnceCell<Rc<Binding>>,
    /// The specialized code that assumes what this name means.
    pub dependents: Dependents,
    /// It has held values of several types, so guessing its type does not pay.
    pub is_unstable: Cell<bool>,
    /// Some loaded code assigns to it, which may yet make it the module's own.
    pub is_assigned_somewhere: Cell<bool>,
    pub was_sought_in_library: Cell<bool>,
    /// Specialized code writes it without looking at its declared type, which therefore may not change.
    pub is_written_unchecked: Cell<bool>,
}

pub(crate) struct Module {
    pub name: Symbol,
    pub parent: Option<ModuleId>,
    pub bindings: FxHashMap<Symbol, Rc<Binding>>,
    pub uses: Vec<ModuleId>,
    pub exports: FxHashSet<Symbol>,
    /// Its number in the library image.
    pub library: Option<u32>,
}

#[derive(Default)]
pub(crate) struct Modules {
    all: Vec<Module>,
    pub by_library_number: FxHashMap<u32, ModuleId>,
    /// The bindings that have, or may get, a value.
    owned: Vec<Rc<Binding>>,
    /// About how much memory the modules and their bindings take.
    pub bytes: usize,
}

impl std::ops::Index<ModuleId> for Modules {
    type Output = Module;

    fn index(&self, module: ModuleId) -> &Module {
        &self.all[module.0 as usize]
    }
}

impl std::ops::IndexMut<ModuleId> for Modules {
    fn index_mut(&mut self, module: ModuleId) -> &mut Module {
        &mut self.all[module.0 as usize]
    }
}

impl Modules {
    pub fn add(
        &mut self,
        name: Symbol,
        parent: Option<ModuleId>,
        uses: Vec<ModuleId>,
        library: Option<u32>,
    ) -> ModuleId {
        let module = ModuleId(self.all.len() as u32);
        self.all.push(Module {
            name,
            parent,
            bindings: Default::default(),
            uses,
            exports: Default::default(),
            library,
        });
        self.bytes += size_of::<Module>();
        self.by_library_number.extend(library.map(|number| (number, module)));
        module
    }

    pub fn binding(&mut self, module: ModuleId, name: Symbol) -> Rc<Binding> {
        let binding = self.all[module.0 as usize].bindings.entry(name).or_insert_with(|| {
            self.bytes += 2 * size_of::<Binding>();
            Rc::new(Binding::new(module, name))
        });
        binding.clone()
    }

    /// Makes an unresolved name the module's own.
    pub fn own(&mut self, binding: &Rc<Binding>, state: State) {
        if binding.state.replace(state) == State::Unresolved {
            self.owned.push(binding.clone());
        }
    }

    /// The newest module with this name and no parent.
    pub fn root(&self, name: Symbol) -> Option<ModuleId> {
        self.all.iter().rposition(|module| module.name == name && module.parent.is_none()).map(|id| ModuleId(id as u32))
    }

    pub fn trace(&self, tracer: &mut Tracer) {
        self.owned.iter().for_each(|binding| tracer.cell(&binding.value));
    }
}

impl Binding {
    fn new(module: ModuleId, name: Symbol) -> Binding {
        Binding {
            value: Cell::new(Value::UNASSIGNED),
            state: Cell::new(State::Unresolved),
            declared_type: Cell::new(TypeId::ANY),
            module,
            name,
            owner: OnceCell::new(),
            dependents: Dependents::default(),
            is_unstable: Cell::new(false),
            is_assigned_somewhere: Cell::new(false),
            was_sought_in_library: Cell::new(false),
            is_written_unchecked: Cell::new(false),
        }
    }

    pub fn get(&self) -> Option<Value> {
        Some(self.value.get()).filter(|value| !value.is_unassigned())
    }

    /// Whether the two are one variable, or hold one value.
    pub fn means_the_same_as(&self, other: &Binding) -> bool {
        std::ptr::eq(self, other) || (self.get().is_some() && self.get() == other.get())
    }

    pub fn alias(&self, owner: Rc<Binding>, state: State) {
        self.state.set(state);
        let _ = self.owner.set(owner);
    }
}

impl Vm {
    pub(crate) fn add_root_modules(&mut self) {
        for (name, library) in [("Base", Some(0)), ("Core", None), ("Main", None)] {
            let uses = if library.is_some() { Vec::new() } else { vec![ModuleId::BASE] };
            self.modules.add(self.symbols.intern(name), None, uses, library);
        }
    }

    /// The names from a root module down to this one, if they lead to it.
    pub fn module_path(&mut self, module: ModuleId) -> Option<Vec<String>> {
        let lineage = std::iter::successors(Some(module), |&module| self.modules[module].parent);
        let mut path: Vec<String> = lineage.map(|module| self.symbols.name(self.modules[module].name).into()).collect();
        path.reverse();
        (self.find_module(&path).ok()? == Some(module)).then_some(path)
    }

    pub fn find_module(&mut self, path: &[impl AsRef<str>]) -> Outcome<Option<ModuleId>> {
        let mut module = path.first().and_then(|root| self.root_module(root.as_ref()));
        for name in path.iter().skip(1) {
            let Some(parent) = module else { break };
            module = self.peek_global(parent, name.as_ref())?.and_then(Value::as_module);
        }
        Ok(module)
    }

    /// The module that defined a value's type, which for a function is the function's module.
    pub fn module_of(&self, value: Value) -> ModuleId {
        self.types.name_of(value.ty()).map_or(ModuleId::BASE, |name| ModuleId(self.types.name(name).module))
    }

    /// Writes to the program's standard error.
    pub(crate) fn warn(&mut self, text: &str) -> Outcome<()> {
        self.without_collection(|vm| {
            let args = [vm.global(ModuleId::BASE, "stderr")?, vm.new_string(text.as_bytes())?];
            let print = vm.global(ModuleId::BASE, "print")?;
            vm.call(print, &args).map(drop)
        })
    }
}
