//! Notes what the compiler asks of the running program, so that a later run can see whether the answers still hold.

use newt_bytecode::wire_enum;
use newt_vm::{ModuleId, Outcome, Value, Vm};

use crate::toplevel::Evaluation;

/// The library's count of the symbols that `gensym` has made.
const GENSYM_COUNT: &str = "gensym_count";

/// A module by its path. The module of the statement has the empty path.
type ModulePath = Vec<String>;

#[derive(Clone, PartialEq)]
pub enum Assumption {
    /// The name of one of the compiler's own macros means that macro, or does not.
    Overrides { module: ModulePath, name: String, answer: bool },
    /// These names lead from the module to this macro of Base, to which the program has added no method.
    Macro { module: ModulePath, names: Vec<String>, function: String },
    /// The module of the statement has a global of this name, or has not.
    Global { name: String, exists: bool },
}

wire_enum!(Assumption "assumption" {
    0 Overrides { module, name, answer },
    1 Macro { module, names, function },
    2 Global { name, exists },
});

impl Assumption {
    /// `own` is the module of the statement.
    pub fn holds(&self, vm: &mut Vm, own: ModuleId) -> Outcome<bool> {
        let find = |vm: &mut Vm, path: &[String]| if path.is_empty() { Ok(Some(own)) } else { vm.find_module(path) };
        Ok(match self {
            Self::Overrides { module, name, answer } => {
                find(vm, module)?.is_some_and(|module| overrides(vm, module, name) == *answer)
            }
            Self::Macro { module, names, function } => {
                let mut value = find(vm, module)?.map(Value::module);
                for name in names {
                    let owner = value.and_then(Value::as_module).filter(|&it| vm.global_owner(it, name).is_some());
                    value = owner.map(|owner| vm.global(owner, name)).transpose()?;
                }
                value.and_then(|value| vm.name_of_unextended_base_function(value)).as_ref() == Some(function)
            }
            Self::Global { name, exists } => (vm.global_owner(own, name) == Some(own)) == *exists,
        })
    }
}

/// Whether `module` sees a macro of this name other than Base's.
fn overrides(vm: &mut Vm, module: ModuleId, name: &str) -> bool {
    vm.global_owner(module, name).is_some_and(|owner| owner != ModuleId::BASE)
}

/// What has been seen of the expansion of one statement.
pub struct Watch {
    module: ModuleId,
    pub assumptions: Vec<Assumption>,
    /// Whether the result follows from the syntax and the assumptions, and nothing happened on the way to it.
    pub is_repeatable: bool,
    pub has_run_macro: bool,
    /// The names that macros make up are numbered from the statement's key. So they are the same in every run, and
    /// differ from all others, whatever was loaded before.
    serial: u64,
    /// What `gensym` had counted before the first macro ran.
    outer_gensym_count: Option<Value>,
}

impl Watch {
    pub fn new(module: ModuleId, key: u64) -> Self {
        let (assumptions, serial) = (Vec::new(), 1 << 50 | key >> 14);
        Self { module, assumptions, is_repeatable: true, has_run_macro: false, serial, outer_gensym_count: None }
    }

    /// Lets `gensym` go on from where it was.
    pub fn finish(&self, vm: &mut Vm) -> Outcome<()> {
        self.outer_gensym_count.map_or(Ok(()), |count| vm.set_global(ModuleId::BASE, GENSYM_COUNT, count))
    }

    /// `None` is an assumption that cannot be put into words.
    fn assume(&mut self, vm: &mut Vm, module: ModuleId, assumption: impl FnOnce(ModulePath) -> Option<Assumption>) {
        let path = if module == self.module { Some(Vec::new()) } else { vm.module_path(module) };
        match path.and_then(assumption) {
            Some(assumption) if self.assumptions.contains(&assumption) => {}
            Some(assumption) => self.assumptions.push(assumption),
            None => self.is_repeatable = false,
        }
    }
}

impl Evaluation<'_> {
    fn with_watch<T>(&mut self, step: impl FnOnce(&mut Watch, &mut Vm) -> T) -> Option<T> {
        let loading = self.driver.loading(self.vm)?;
        loading.watch.borrow_mut().as_mut().map(|watch| step(watch, self.vm))
    }

    pub fn overrides_macro(&mut self, module: ModuleId, name: &str) -> bool {
        let answer = overrides(self.vm, module, name);
        self.with_watch(|watch, vm| {
            watch.assume(vm, module, |module| Some(Assumption::Overrides { module, name: name.to_owned(), answer }));
        });
        answer
    }

    /// Is told of a macro that is about to run, and of the names that led to it from `start`.
    ///
    /// A macro of Base looks at its arguments alone, unless it evaluates code. Any other may do anything.
    pub fn watch_macro(&mut self, start: Value, names: &[&str], function: Value) -> Outcome<()> {
        let watched = self.with_watch(|watch, vm| {
            let function = vm.name_of_unextended_base_function(function).filter(|_| start.as_module().is_some());
            watch.assume(vm, start.as_module().unwrap_or(watch.module), |module| {
                Some(Assumption::Macro {
                    module,
                    names: names.iter().map(|&it| it.into()).collect(),
                    function: function?,
                })
            });
            if !std::mem::replace(&mut watch.has_run_macro, true) {
                watch.outer_gensym_count = Some(vm.global(ModuleId::BASE, GENSYM_COUNT)?);
                vm.set_global(ModuleId::BASE, GENSYM_COUNT, Value::int(watch.serial as i64))?;
            }
            Ok(())
        });
        watched.unwrap_or(Ok(()))
    }

    /// Is told that the program evaluates code, which may be the doing of a macro.
    pub fn watch_evaluation(&mut self) {
        self.with_watch(|watch, _| watch.is_repeatable = false);
    }

    pub fn next_watched_serial(&mut self) -> Option<u64> {
        self.with_watch(|watch, _| {
            watch.serial += 1;
            watch.serial
        })
    }
}
