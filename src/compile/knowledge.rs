//! Which of a program's macros can be trusted before it runs.
//!
//! A macro is trusted if nothing that it can reach depends on the run, has an effect, or is changed by a statement that
//! was not run. Definitions are told apart by name alone, which errs on the side of distrust.

use std::cell::{Cell, RefCell};

use newt_bytecode::{Constant, Instruction, Operand, Unit};
use newt_compiler::tree::Span;
use newt_vm::ModuleId;
use rustc_hash::{FxHashMap, FxHashSet};

use crate::toplevel::MacroGate;

/// Names of the library whose value or effect belongs to one run, and that the sandbox does not refuse.
#[rustfmt::skip]
const RUN_TIME_NAMES: &[&str] = &[
    "ARGS", "ENV", "LOAD_PATH", "PROGRAM_FILE", "Random", "Sys", "abspath", "applicable", "atexit", "eachline",
    "folded_path", "getpid", "hasmethod", "homedir", "isdefined", "isdir", "isfile", "isinteractive", "ispath",
    "methods", "names", "now", "pwd", "rand!", "rand", "randn", "randperm", "randstring", "readline", "readlines",
    "setglobal!", "shuffle!", "shuffle", "sleep", "stderr", "stdin", "subtypes", "time", "time_ns", "today",
];
/// Code that mentions one of these may define anything.
const EVALUATORS: &[&str] = &["eval", "evalfile", "include", "include_string"];
const DEFINERS: &[&str] = &["declare_function", "bind_type", "define_const"];

#[derive(Default)]
pub struct Knowledge {
    /// For each name that the program defines, the names that its definitions mention.
    mentions: RefCell<FxHashMap<String, FxHashSet<String>>>,
    /// The names that the VM has only a part of, or that assign to globals.
    untrusted: RefCell<FxHashSet<String>>,
    /// Set once a statement that was not run could have defined anything.
    has_lost_track: Cell<bool>,
    /// The modules in which the program has statements. Macros from the others are the library's.
    modules: RefCell<FxHashSet<ModuleId>>,
    assigned: RefCell<FxHashSet<(ModuleId, String)>>,
    is_expanding: Cell<bool>,
    tried_to_evaluate: Cell<bool>,
    undefined_macro: Cell<Option<(String, Span)>>,
}

impl Knowledge {
    pub fn learn(&self, unit: &Unit, module: ModuleId, has_run: bool) {
        let global = |index: u32| unit.globals[index as usize].name.as_str();
        let symbol = |operand: &Operand| match *operand {
            Operand::Const(index) => match &unit.constants[index as usize] {
                Constant::Symbol(name) => Some(name.as_str()),
                _ => None,
            },
            _ => None,
        };
        let mut mentioned: FxHashSet<&str> = unit.globals.iter().map(|global| global.name.as_str()).collect();
        let (mut defined, mut assigns) = (Vec::new(), false);
        for instruction in unit.functions.iter().flat_map(|function| &function.code) {
            match instruction {
                Instruction::SetGlobal { global: index, .. } => {
                    assigns = true;
                    self.assigned.borrow_mut().insert((module, global(index.0).to_owned()));
                }
                Instruction::Call { callee: Operand::Global(callee), args, .. } => match global(*callee) {
                    "getproperty" | "getglobal" => mentioned.extend(args.iter().filter_map(symbol)),
                    callee if DEFINERS.contains(&callee) => defined.extend(args.iter().filter_map(symbol)),
                    _ => {}
                },
                _ => {}
            }
        }
        self.modules.borrow_mut().insert(module);
        let has_missed_import = !has_run && mentioned.contains("import_statement");
        if has_missed_import || EVALUATORS.iter().any(|name| mentioned.contains(name)) {
            self.lose_track();
        }
        if has_missed_import {
            // A macro that it names may take the place of one of the library's.
            self.untrusted.borrow_mut().extend(unit.constants.iter().filter_map(|constant| match constant {
                Constant::Symbol(name) if name.starts_with('@') => Some(name.clone()),
                _ => None,
            }));
        }
        for name in defined {
            if assigns || !has_run {
                self.untrusted.borrow_mut().insert(name.to_owned());
            }
            let mut mentions = self.mentions.borrow_mut();
            mentions.entry(name.to_owned()).or_default().extend(mentioned.iter().map(|&name| name.to_owned()));
        }
    }

    pub fn lose_track(&self) {
        self.has_lost_track.set(true);
    }

    /// A macro that the last expansion lacked, and that nothing before it can have defined.
    pub fn take_undefined_macro(&self) -> Option<(String, Span)> {
        let is_certain = |name: &String| !self.has_lost_track.get() && !self.mentions.borrow().contains_key(name);
        self.undefined_macro.take().filter(|(name, _)| is_certain(name))
    }

    pub fn is_assigned(&self, module: ModuleId, name: &str) -> bool {
        self.assigned.borrow().contains(&(module, name.to_owned()))
    }

    /// Runs an expansion, and tells whether a macro tried to use `eval` or `include`.
    pub fn while_expanding<T>(&self, expansion: impl FnOnce() -> T) -> (T, bool) {
        self.is_expanding.set(true);
        let result = expansion();
        self.is_expanding.set(false);
        (result, self.tried_to_evaluate.take())
    }
}

impl MacroGate for Knowledge {
    fn may_run(&self, name: &str, home: ModuleId) -> bool {
        let (mentions, untrusted) = (self.mentions.borrow(), self.untrusted.borrow());
        if !self.modules.borrow().contains(&home) {
            return !untrusted.contains(name);
        }
        let (mut seen, mut pending) = (FxHashSet::default(), vec![name]);
        while let Some(name) = pending.pop() {
            if untrusted.contains(name) || RUN_TIME_NAMES.contains(&name) {
                return false;
            }
            if seen.insert(name) {
                pending.extend(mentions.get(name).into_iter().flatten().map(String::as_str));
            }
        }
        // A macro that was imported under another name is not in the table.
        mentions.contains_key(name) && !self.has_lost_track.get()
    }

    fn note_undefined(&self, name: &str, span: Span) {
        self.undefined_macro.set(Some((name.to_owned(), span)));
    }

    fn may_evaluate(&self) -> bool {
        self.tried_to_evaluate.update(|tried| tried || self.is_expanding.get());
        !self.is_expanding.get()
    }
}
