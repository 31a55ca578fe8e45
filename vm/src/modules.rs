//! Modules and their global variables.
//!
//! A name is resolved at its first use: to the module's own variable, to one that the library defines when asked, or to
//! one that a used module exports. From then on it keeps that meaning, as in Julia.

use crate::errors::Outcome;
use crate::heap::Tracer;
use crate::symbol::Symbol;
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;
use rustc_hash::{FxHashMap, FxHashSet};
use std::cell::{Cell, OnceCell};
use std::rc::Rc;

/// Of modules that export a name only to pass it on. The search recurses.
const MOST_MODULES_SEARCHED: usize = 500;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub struct ModuleId(pub u32);

impl ModuleId {
    pub const BASE: ModuleId = ModuleId(0);
    pub const CORE: ModuleId = ModuleId(1);
    pub const MAIN: ModuleId = ModuleId(2);
}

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
    /// Specialized code assumes what this name means, so a change has to drop that code.
    pub is_relied_on: Cell<bool>,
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
    NAMES.split(' ').any(|core| core == name)
}

impl Binding {
    pub fn new(module: ModuleId, name: Symbol) -> Binding {
        Binding {
            value: Cell::new(Value::UNASSIGNED),
            state: Cell::new(State::Unresolved),
            declared_type: Cell::new(TypeId::ANY),
            module,
            name,
            owner: OnceCell::new(),
            is_relied_on: Cell::new(false),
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

    /// The variable that a name would mean if it were used now.
    pub(crate) fn peek_owner(&mut self, binding: &Rc<Binding>) -> Outcome<Option<Rc<Binding>>> {
        self.find_owner(binding, &mut FxHashSet::default())
    }

    fn find_owner(&mut self, binding: &Rc<Binding>, visited: &mut FxHashSet<ModuleId>) -> Outcome<Option<Rc<Binding>>> {
        self.seek_in_library(binding)?;
        match binding.state.get() {
            State::Variable | State::Constant => return Ok(Some(binding.clone())),
            State::Used | State::Imported => return Ok(binding.owner.get().cloned()),
            State::Unresolved if !visited.insert(binding.module) => return Ok(None),
            State::Unresolved if visited.len() > MOST_MODULES_SEARCHED => {
                let message = format!("a name may be sought through at most {MOST_MODULES_SEARCHED} modules");
                return Err(self.failure(&message));
            }
            State::Unresolved => {}
        }
        let module = &self.modules[binding.module];
        if module.name == binding.name {
            self.modules.own(binding, State::Constant);
            binding.value.set(Value::module(binding.module));
            return Ok(Some(binding.clone()));
        }
        let sees_all_of_base = module.library.is_some() || binding.module == ModuleId::CORE;
        let mut found: Option<Rc<Binding>> = None;
        // Base exports names that Julia 1.10 does not, so another module's export of the name takes precedence.
        let mut gives_way = false;
        for used in module.uses.clone() {
            if (used == ModuleId::BASE && sees_all_of_base) || self.is_exported(used, binding.name) {
                let theirs = self.modules.binding(used, binding.name);
                match (&found, self.find_owner(&theirs, visited)?) {
                    (None, owner) => (found, gives_way) = (owner, used == ModuleId::BASE && !sees_all_of_base),
                    (Some(_), Some(owner)) if gives_way => (found, gives_way) = (Some(owner), false),
                    (Some(first), Some(second)) if !sees_all_of_base && !first.means_the_same_as(&second) => {
                        return Ok(None);
                    }
                    _ => {}
                }
            }
        }
        if found.is_none() && binding.module != ModuleId::BASE && is_core_name(self.symbols.name(binding.name)) {
            let root = self.modules.binding(ModuleId::BASE, binding.name);
            return self.find_owner(&root, visited);
        }
        Ok(found)
    }

    /// The variable that a name means, which it then goes on meaning.
    pub(crate) fn resolve_owner(&mut self, binding: &Rc<Binding>) -> Outcome<Option<Rc<Binding>>> {
        let owner = self.peek_owner(binding)?;
        if let (Some(owner), State::Unresolved) = (&owner, binding.state.get()) {
            binding.alias(owner.clone(), State::Used);
        }
        Ok(owner)
    }

    pub(crate) fn is_exported(&self, module: ModuleId, name: Symbol) -> bool {
        let (text, is_base) = (self.symbols.name(name), module == ModuleId::BASE);
        let module = &self.modules[module];
        module.name == name
            || module.exports.contains(&name)
            || (is_base && matches!(text, "Core" | "Main"))
            || module.library.and_then(|number| self.library.find(number, text)).is_some_and(|entry| entry.exported)
    }

    pub(crate) fn read_global(&mut self, binding: &Rc<Binding>) -> Outcome<Value> {
        let value = self.resolve_owner(binding)?.and_then(|owner| owner.get());
        value.ok_or_else(|| self.undefined_global(binding))
    }

    #[cold]
    pub(crate) fn undefined_global(&mut self, binding: &Binding) -> crate::Unwind {
        self.warn_of_conflict(binding).err().unwrap_or_else(|| self.undefined_variable(binding.name))
    }

    /// Explains why a name that two used modules export means neither.
    #[cold]
    fn warn_of_conflict(&mut self, binding: &Binding) -> Outcome<()> {
        let uses = self.modules[binding.module].uses.iter().rev().copied();
        let mut exporters = uses.filter(|&used| self.is_exported(used, binding.name));
        let (State::Unresolved, Some(later), Some(earlier)) = (binding.state.get(), exporters.next(), exporters.next())
        else {
            return Ok(());
        };
        let [later, earlier, here] =
            [later, earlier, binding.module].map(|module| self.symbols.name(self.modules[module].name));
        let name = self.symbols.name(binding.name);
        self.warn(&format!(
            "WARNING: both {later} and {earlier} export \"{name}\"; uses of it in module {here} must be qualified\n"
        ))
    }

    /// Reads a global. This does not collect.
    pub fn global(&mut self, module: ModuleId, name: &str) -> Outcome<Value> {
        let binding = self.modules.binding(module, self.symbols.intern(name));
        self.read_global(&binding)
    }

    /// Reads a global if it is defined, and leaves the module free to define that name for itself.
    pub fn peek_global(&mut self, module: ModuleId, name: &str) -> Outcome<Option<Value>> {
        let binding = self.modules.binding(module, self.symbols.intern(name));
        Ok(self.peek_owner(&binding)?.and_then(|owner| owner.get()))
    }

    /// The module whose variable a name means in `module`, if it has a value there. This raises nothing.
    pub fn global_owner(&mut self, module: ModuleId, name: &str) -> Option<ModuleId> {
        let (binding, depth) = (self.modules.binding(module, self.symbols.intern(name)), self.exception_depth());
        let owner = self.peek_owner(&binding).ok().flatten();
        self.restore_exceptions(depth);
        owner.filter(|owner| owner.get().is_some()).map(|owner| owner.module)
    }

    /// The module that defined a value's type, which for a function is the function's module.
    pub fn module_of(&self, value: Value) -> ModuleId {
        self.types.name_of(value.ty()).map_or(ModuleId::BASE, |name| ModuleId(self.types.name(name).module))
    }

    pub fn set_global(&mut self, module: ModuleId, name: &str, value: Value) -> Outcome<()> {
        let binding = self.modules.binding(module, self.symbols.intern(name));
        self.assign_global(&binding, value)
    }

    /// Drops the specialized code that relied on what a name meant.
    pub(crate) fn change_meaning(&mut self, binding: &Binding) {
        if binding.is_relied_on.take() {
            self.drop_specialized_code();
        }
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
            self.change_meaning(binding);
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
            self.change_meaning(binding);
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
        self.change_meaning(binding);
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

    /// Writes to the program's standard error.
    pub(crate) fn warn(&mut self, text: &str) -> Outcome<()> {
        self.without_collection(|vm| {
            let args = [vm.global(ModuleId::BASE, "stderr")?, vm.new_string(text.as_bytes())?];
            let print = vm.global(ModuleId::BASE, "print")?;
            vm.call(print, &args).map(drop)
        })
    }
}
