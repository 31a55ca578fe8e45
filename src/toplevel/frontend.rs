//! The top level as the VM sees it: `eval`, `include`, `Meta.parse`, `macroexpand`, and the exceptions that they raise.

use std::rc::Rc;

use bumpalo::Bump;
use newt_compiler::tree::{Kind, Node, Span};
use newt_compiler::{source, syntax};
use newt_vm::{CacheEvent, Frontend, Handle, ModuleId, Next, Outcome, TopLevel, Unwind, Value, Vm};

use super::{Agenda, Driver, Evaluation, Failure};

/// The origin of syntax that comes from no source.
pub(super) const NOWHERE: Node = Node { kind: Kind::Nothing, span: Span { start: 0, end: 0 } };

impl Evaluation<'_> {
    /// Turns a fault in the code into the exception that Julia has for it. `source` is what the spans refer to.
    pub fn raise(&mut self, failure: Failure, source: Option<&str>) -> Unwind {
        match (failure, source) {
            (Failure::Unwind(unwind), _) => unwind,
            (Failure::Unparsable(error), _) => {
                let message = error.render(&self.file, source.unwrap_or_default(), false);
                self.raise_parse_error(message.trim_end())
            }
            (Failure::Invalid(error), Some(source)) if error.code.is_some() => {
                self.vm.failure(error.render(&self.file, source, false).trim_end())
            }
            (Failure::Invalid(error), Some(source)) => {
                let rendered = error.render(&self.file, source, false);
                let (_, place) = rendered.trim_end().split_once('\n').unwrap_or_default();
                self.vm.failure(format!("syntax: {}\n{place}", error.message).trim_end())
            }
            (Failure::Invalid(error), None) => self.vm.failure(&format!("syntax: {}", error.message)),
        }
    }

    pub(super) fn raise_parse_error(&mut self, message: &str) -> Unwind {
        let message = self.vm.new_string(message.as_bytes());
        let error = message.and_then(|message| self.vm.call_library("parse_error", &[message]));
        error.map_or_else(|unwind| unwind, |error| self.vm.throw(error))
    }

    /// Wraps the exception in a `LoadError` that names the running statement.
    pub(super) fn while_loading(&mut self, unwind: Unwind) -> Unwind {
        let file = self.file.clone();
        self.wrap_in_load_error(unwind, &file, self.line)
    }

    pub(super) fn while_expanding(&mut self, unwind: Unwind, call_site: Option<&Node>) -> Unwind {
        match call_site.map(|node| node.kind) {
            Some(Kind::Line(line, file)) if self.wraps_macro_errors => self.wrap_in_load_error(unwind, file, line),
            _ => unwind,
        }
    }

    fn wrap_in_load_error(&mut self, unwind: Unwind, file: &str, line: u32) -> Unwind {
        if unwind != Unwind::Exception {
            return unwind;
        }
        let file = self.vm.new_string(file.as_bytes());
        let rethrown =
            file.and_then(|file| self.vm.call_library("rethrow_as_load_error", &[file, Value::int(line.into())]));
        rethrown.err().unwrap_or(unwind)
    }
}

/// Parsing cannot be stopped halfway, so source that the program supplies is paid for in advance.
fn pay_for_parsing(vm: &mut Vm, length: usize) -> Outcome<()> {
    const MEMORY_PER_BYTE: usize = 64;
    vm.charge(length as u64)?;
    vm.reserve(length.min(syntax::MAX_SOURCE_BYTES) * MEMORY_PER_BYTE)
}

impl Driver {
    fn check_may_evaluate(&self, vm: &mut Vm) -> Outcome<()> {
        Evaluation::new(vm, self, "").watch_evaluation();
        let is_refused = self.gate.borrow().as_ref().is_some_and(|gate| !gate.may_evaluate());
        if is_refused { Err(vm.failure("`eval` and `include` need the program to be running")) } else { Ok(()) }
    }
}

#[derive(PartialEq)]
enum Purpose {
    Eval,
    /// If it is a file, and not a string under a mere name, `include` starts from it.
    Include(Option<Rc<str>>),
    Package,
    MissingPackage,
}

/// An evaluation that a task has asked for, while one of its statements runs.
struct Request {
    purpose: Purpose,
    driver: Rc<Driver>,
    agenda: Agenda,
    file: String,
    line: u32,
    values: Vec<Handle>,
}

impl Request {
    fn boxed(purpose: Purpose, driver: Rc<Driver>, agenda: Agenda, file: &str) -> Box<dyn TopLevel> {
        Box::new(Self { purpose, driver, agenda, file: file.to_owned(), line: 1, values: Vec::new() })
    }
}

impl TopLevel for Request {
    fn resume(&mut self, vm: &mut Vm, last: Outcome<Value>) -> Outcome<Next> {
        let mut evaluation = Evaluation::new(vm, &self.driver, &self.file);
        (evaluation.line, evaluation.values) = (self.line, std::mem::take(&mut self.values));
        evaluation.wraps_macro_errors = self.purpose == Purpose::Eval;
        let next = match (self.agenda.resume(&mut evaluation, last), &self.purpose) {
            (Ok(Next::Done(_)), Purpose::Package) => Next::Done(evaluation.vm.new_string(evaluation.file.as_bytes())?),
            (Ok(next), _) => next,
            (Err(failure), Purpose::Eval) => return Err(evaluation.raise(failure, None)),
            (Err(failure), _) => {
                let source = self.agenda.source();
                if let Failure::Unparsable(error) = &failure {
                    let before = source.bytes().take(error.span().start as usize);
                    evaluation.line = before.filter(|&b| b == b'\n').count() as u32 + 1;
                }
                let unwind = evaluation.raise(failure, Some(source));
                return Err(evaluation.while_loading(unwind));
            }
        };
        (self.file, self.line, self.values) = (evaluation.file, evaluation.line, evaluation.values);
        Ok(next)
    }
}

impl Frontend for Driver {
    fn eval(self: Rc<Self>, vm: &mut Vm, module: ModuleId, code: Value) -> Outcome<Box<dyn TopLevel>> {
        self.check_may_evaluate(vm)?;
        Ok(Request::boxed(Purpose::Eval, self, Agenda::of_syntax(vm.hold(code), module), "none"))
    }

    fn include(
        self: Rc<Self>,
        vm: &mut Vm,
        module: ModuleId,
        content: &[u8],
        file: &str,
        transform: Option<Value>,
    ) -> Outcome<Box<dyn TopLevel>> {
        self.check_may_evaluate(vm)?;
        let transform = transform.map(|function| vm.hold(function));
        pay_for_parsing(vm, content.len())?;
        let text = source::decode(content).map_err(|message| vm.failure(&format!("{file}: {message}")))?;
        let running = std::path::Path::new(file).has_root().then(|| self.enter_file(vm, file));
        Ok(Request::boxed(Purpose::Include(running), self, Agenda::of_source(text, file, module, transform), file))
    }

    fn parse(&self, vm: &mut Vm, text: &str, file: &str, offset: Option<usize>) -> Outcome<(Value, usize)> {
        pay_for_parsing(vm, text.len().saturating_sub(offset.unwrap_or(0)))?;
        let (arena, mut evaluation) = (Bump::new(), Evaluation::new(vm, self, file));
        let parsed = match offset {
            Some(offset) => syntax::parse_statement(&arena, text, file, offset),
            None => syntax::parse_file(&arena, text, file).map(|tree| Some((tree, text.len()))),
        };
        let (tree, next) = match parsed {
            Ok(found) => found.unwrap_or((NOWHERE, text.len())),
            Err(error) => {
                let message = Kind::String(arena.alloc_str(error.render(file, text, false).trim_end()).as_bytes());
                let args = std::slice::from_ref(arena.alloc(Node { kind: message, ..NOWHERE }));
                (
                    Node { kind: Kind::Expr(if error.incomplete { "incomplete" } else { "error" }, args), ..NOWHERE },
                    text.len(),
                )
            }
        };
        Ok((evaluation.value_of(tree)?, next))
    }

    fn expand_macros(&self, vm: &mut Vm, module: ModuleId, code: Value, recursive: bool) -> Outcome<Value> {
        let (arena, mut evaluation) = (Bump::new(), Evaluation::new(vm, self, "none"));
        evaluation.wants_literal_values = self.gate.borrow().is_none();
        let tree = evaluation.tree_of(&arena, code, NOWHERE)?;
        match evaluation.expand(&arena, tree, module, recursive) {
            Ok(expanded) => evaluation.value_of(expanded),
            Err(failure) => Err(evaluation.raise(failure, None)),
        }
    }

    fn is_identifier(&self, text: &str) -> bool {
        syntax::is_identifier(text)
    }

    fn is_operator(&self, text: &str) -> bool {
        syntax::is_operator(text)
    }

    fn operator_precedence(&self, text: &str) -> u8 {
        syntax::operator_precedence(text)
    }

    fn folded_source(&self, path: &str) -> Option<String> {
        self.folded.borrow().source_at(path)
    }

    fn folded_package(self: Rc<Self>, module: ModuleId, name: &str) -> Box<dyn TopLevel> {
        let script = self.folded.borrow().package(name);
        match script {
            Some(script) => Request::boxed(Purpose::Package, self, Agenda::of_script(script, module), ""),
            None => Request::boxed(Purpose::MissingPackage, self, Agenda::empty(), ""),
        }
    }

    fn folded_path(&self, name: &str) -> String {
        self.folded.borrow().path_of(name)
    }

    fn source_path(&self, vm: &Vm) -> Option<String> {
        self.running_file(vm).as_deref().map(str::to_owned)
    }

    fn note_cache_event(&self, vm: &Vm, event: CacheEvent) {
        self.follow_cache_event(vm, event);
    }

    fn call_host(&self, vm: &mut Vm, function: usize, args: &[Value]) -> Outcome<Value> {
        let function = self.host_functions.borrow().get(function).cloned();
        function.ok_or_else(|| vm.failure("the host has registered no such function"))?(vm, args)
    }

    /// Gives `nothing` in a build with no package manager.
    #[cfg_attr(not(feature = "pkg"), allow(unused_variables))]
    fn package_job(&self, vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
        if vm.options.sandbox {
            return Err(vm.failure("packages and downloads cannot be used in the sandbox"));
        }
        #[cfg(feature = "pkg")]
        return crate::package_jobs::call(vm, args);
        #[cfg(not(feature = "pkg"))]
        Ok(Value::NOTHING)
    }
}
