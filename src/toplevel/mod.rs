//! Runs top-level code. Scripts, `-e`, the REPL, `eval` and `include` all come here.
//!
//! Each statement is expanded, lowered, verified and run before the next is looked at, because it may define the
//! macros that the next one uses.

mod agenda;
mod cached;
mod frontend;
mod macros;
mod modules;
mod programs;
mod silence;
mod syntax_values;

use std::cell::{Cell, OnceCell, RefCell};
use std::rc::{Rc, Weak};

use bumpalo::Bump;
use newt_bytecode::Unit;
use newt_compiler::diagnostic::Diagnostic;
use newt_compiler::tree::{Kind, Node};
use newt_compiler::{expand, lower};
use newt_vm::{Handle, ModuleId, Next, Outcome, Unwind, Value, Vm};

use agenda::Agenda;
pub(crate) use macros::MacroGate;
pub(crate) use newt_builtins::host::normalize;
pub(crate) use newt_compiler::form::Form;
pub(crate) use programs::tell_workers_of;
pub use silence::is_silenced;

/// How deeply modules and sequences of statements may lie inside each other, and likewise calls of macros.
const MAX_DEPTH: u32 = 1000;

pub(crate) type HostFunction = Rc<dyn Fn(&mut Vm, &[Value]) -> Outcome<Value>>;

/// What the top level keeps for one VM.
#[derive(Default)]
pub(crate) struct Driver {
    /// The files that are running, outermost first, each with its task.
    source_paths: RefCell<Vec<(usize, Weak<str>)>>,
    depth: Cell<u32>,
    pub macro_serial: Cell<u64>,
    pub anonymous_count: Cell<u32>,
    syntax_types: OnceCell<syntax_values::SyntaxTypes>,
    open_modules: RefCell<Vec<Weak<modules::OpenModule>>>,
    main_has_loaders: Cell<bool>,
    folded: RefCell<programs::Folded>,
    loadings: RefCell<cached::Loadings>,
    /// Whether packages are compiled anew on every load.
    pub skips_cache: Cell<bool>,
    pub host_functions: RefCell<Vec<HostFunction>>,
    /// Whether reports of exceptions are for a terminal that shows colour.
    pub colour: Cell<bool>,
    /// Present while the VM serves `newt compile`, and runs definitions only.
    pub gate: RefCell<Option<Rc<dyn MacroGate>>>,
}

impl Driver {
    /// Makes `path` the file that the running task's `include` starts from, for as long as the result is kept.
    pub fn enter_file(&self, vm: &Vm, path: &str) -> Rc<str> {
        let (path, mut paths) = (Rc::from(path), self.source_paths.borrow_mut());
        paths.retain(|(_, path)| path.strong_count() > 0);
        paths.push((vm.running_task(), Rc::downgrade(&path)));
        path
    }

    /// A task that has included nothing is in the main task's file.
    fn running_file(&self, vm: &Vm) -> Option<Rc<str>> {
        let paths = self.source_paths.borrow();
        let innermost = |task| paths.iter().rev().filter(|entry| entry.0 == task).find_map(|entry| entry.1.upgrade());
        innermost(vm.running_task()).or_else(|| innermost(paths.first()?.0))
    }
}

/// Why top-level code did not run to its end.
pub(crate) enum Failure {
    Unwind(Unwind),
    Unparsable(Box<Diagnostic>),
    /// It parses, but expansion or lowering refuses it.
    Invalid(Box<Diagnostic>),
}

impl From<Unwind> for Failure {
    fn from(unwind: Unwind) -> Self {
        Self::Unwind(unwind)
    }
}

/// What became of a statement.
enum Compiled<'a> {
    /// Its macros gave a module or several statements.
    Syntax(Node<'a>),
    Unit(Unit),
    /// It has run, with this result.
    Done(Value),
}

/// Runs one level of a recursion whose depth the input decides.
pub(crate) fn with_stack<R>(step: impl FnOnce() -> R) -> R {
    stacker::maybe_grow(256 << 10, 4 << 20, step)
}

/// As `with_stack`, for a walk of a tree, whose frames are small.
pub(crate) fn descend<R>(depth: u32, step: impl FnOnce() -> R) -> R {
    const DEPTH_BETWEEN_STACK_CHECKS: u32 = 64;
    if (depth + 1).is_multiple_of(DEPTH_BETWEEN_STACK_CHECKS) { with_stack(step) } else { step() }
}

/// One run of a file, an input or a piece of syntax.
pub(crate) struct Evaluation<'v> {
    pub vm: &'v mut Vm,
    pub driver: &'v Driver,
    pub file: String,
    pub line: u32,
    /// Use the REPL's rule for assignments in top-level loops.
    pub soft_scope: bool,
    /// Report a macro's exception as a `LoadError`. An included file has its own `LoadError` around all that it does.
    pub wraps_macro_errors: bool,
    /// Have `r"..."` and its kin give their values, as in Julia, and not code that a `.bc` file can hold.
    wants_literal_values: bool,
    /// The run-time values in the syntax, which `Kind::Host` indexes.
    values: Vec<Handle>,
    /// What stopped the macro whose failure is on its way out of the expander.
    macro_failure: Option<Unwind>,
}

impl<'v> Evaluation<'v> {
    pub fn new(vm: &'v mut Vm, driver: &'v Driver, file: &str) -> Self {
        Self {
            vm,
            driver,
            file: file.to_owned(),
            line: 1,
            soft_scope: false,
            wraps_macro_errors: false,
            wants_literal_values: false,
            values: Vec::new(),
            macro_failure: None,
        }
    }

    /// Runs source text in `Main`.
    pub fn run_source(&mut self, source: &str) -> Result<Value, Failure> {
        self.run(Agenda::of_source(source.to_owned(), &self.file, ModuleId::MAIN, None))
    }

    /// Runs code for the host, which has no task's stack to run it on.
    fn run(&mut self, mut agenda: Agenda) -> Result<Value, Failure> {
        let mut last = Ok(Value::NOTHING);
        loop {
            last = match agenda.resume(self, last)? {
                Next::Run(unit, module, values) => self.vm.run_unit(unit, module, &values),
                Next::Call(call) => self.vm.call(call[0], &call[1..]),
                Next::Done(value) => return Ok(value),
            };
        }
    }

    fn nested<T, E: From<Unwind>>(&mut self, step: impl FnOnce(&mut Self) -> Result<T, E>) -> Result<T, E> {
        let depth = self.driver.depth.get();
        if depth == MAX_DEPTH {
            return Err(self.vm.error("StackOverflowError", &[]).into());
        }
        self.driver.depth.set(depth + 1);
        // Asking for the size of the stack is slow, and most programs never nest far enough to need it.
        let result = if depth < 4 { step(self) } else { with_stack(|| step(self)) };
        self.driver.depth.set(depth);
        result
    }

    pub fn move_to(&mut self, line: u32, file: &str) {
        self.line = line;
        if !file.is_empty() {
            file.clone_into(&mut self.file);
        }
    }

    pub fn expand<'a>(
        &mut self,
        arena: &'a Bump,
        node: Node<'a>,
        module: ModuleId,
        recursive: bool,
    ) -> Result<Node<'a>, Failure> {
        let module = self.module_ref(arena, module);
        expand::expand_with(arena, node, self, module, recursive).map_err(|error| match self.macro_failure.take() {
            Some(unwind) => Failure::Unwind(unwind),
            None => Failure::Invalid(error.into()),
        })
    }

    fn compile<'a>(&mut self, arena: &'a Bump, node: Node<'a>, module: ModuleId) -> Result<Compiled<'a>, Failure> {
        let expanded = self.expand(arena, node, module, true)?;
        if !matches!(Form::of(expanded), Form::Statement) {
            return Ok(Compiled::Syntax(expanded));
        }
        self.lower(&Bump::new(), expanded, module, &self.driver.anonymous_count, &|_, exists| exists)
            .map(Compiled::Unit)
    }

    /// `has_global` is asked whether the module has a global of some name, and is given the VM's answer.
    pub fn lower<'a>(
        &mut self,
        arena: &'a Bump,
        expanded: Node<'a>,
        module: ModuleId,
        anonymous_count: &Cell<u32>,
        has_global: &dyn Fn(&str, bool) -> bool,
    ) -> Result<Unit, Failure> {
        if matches!(expanded.kind, Kind::Expr("module", _)) {
            return Err(Failure::Invalid(Diagnostic::error(expanded.span, "malformed module expression").into()));
        }
        let vm = RefCell::new(&mut *self.vm);
        let global_exists = |name: &str| has_global(name, vm.borrow_mut().global_owner(module, name) == Some(module));
        let options = lower::Options {
            soft_scope: self.soft_scope,
            global_exists: &global_exists,
            anonymous_count: Some(anonymous_count),
            ..lower::Options::new(&self.file, self.line)
        };
        lower::lower(arena, expanded, &options).map_err(|error| Failure::Invalid(error.into()))
    }

    pub fn run_unit(&mut self, unit: Unit, module: ModuleId) -> Outcome<Value> {
        let values = self.prepare_to_run(&unit)?;
        self.vm.run_unit(unit, module, &values)
    }

    /// Gives the unit's host values.
    fn prepare_to_run(&mut self, unit: &Unit) -> Outcome<Vec<Value>> {
        self.provide_main_loaders(unit)?;
        let handles = if unit.is_portable() { &[][..] } else { &self.values };
        Ok(handles.iter().map(|handle| self.vm.held(handle)).collect())
    }
}

/// The text of a Julia string, with any bytes that are not UTF-8 replaced.
pub(crate) fn text_of(vm: &mut Vm, string: Value) -> Outcome<String> {
    Ok(String::from_utf8_lossy(&vm.string_arg(string)?).into_owned())
}
