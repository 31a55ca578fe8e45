//! How the VM reaches a compiler and its host, on which it does not depend, and the intrinsics that need them.

use std::rc::Rc;

use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, Returns};
use crate::value::Value;
use crate::vm::Vm;
use newt_bytecode::Unit;
use newt_types::{ModuleId, TypeId};

/// What `eval`, `include` and the like need. The methods that take the VM may run Julia code, and so collect.
pub trait Frontend {
    /// The syntax `code`, for the top level of `module`.
    fn eval(self: Rc<Self>, vm: &mut Vm, module: ModuleId, code: Value) -> Outcome<Box<dyn TopLevel>>;

    /// The content of a source file, for `module`. Each statement goes through `transform` first, if there is one.
    fn include(
        self: Rc<Self>,
        vm: &mut Vm,
        module: ModuleId,
        content: &[u8],
        file: &str,
        transform: Option<Value>,
    ) -> Outcome<Box<dyn TopLevel>>;

    /// Parses all of `text`, or only the statement that starts at `offset`, and gives the offset after it.
    /// A mistake gives `Expr(:error, message)` or `Expr(:incomplete, message)`, and no statement gives `nothing`.
    fn parse(&self, vm: &mut Vm, text: &str, file: &str, offset: Option<usize>) -> Outcome<(Value, usize)>;

    fn expand_macros(&self, vm: &mut Vm, module: ModuleId, code: Value, recursive: bool) -> Outcome<Value>;

    fn is_identifier(&self, text: &str) -> bool;

    fn is_operator(&self, text: &str) -> bool;

    fn operator_precedence(&self, text: &str) -> u8;

    /// The content of a file that was folded into the running `.bc` file.
    fn folded_source(&self, path: &str) -> Option<String>;

    /// The package of this name that was folded into the running `.bc` file, for `module`. Its result is its path, or
    /// `nothing` if there is no such package.
    fn folded_package(self: Rc<Self>, module: ModuleId, name: &str) -> Box<dyn TopLevel>;

    /// The absolute path of a file of the running `.bc` file, given as it was named when it was compiled.
    fn folded_path(&self, name: &str) -> String;

    /// The file whose statements the running task is in.
    fn source_path(&self, vm: &Vm) -> Option<String>;

    fn note_cache_event(&self, vm: &Vm, event: CacheEvent);

    /// Calls a function that the host has registered.
    fn call_host(&self, vm: &mut Vm, function: usize, args: &[Value]) -> Outcome<Value>;

    /// Starts, asks or stops a job of the package manager.
    fn package_job(&self, vm: &mut Vm, args: &[Value]) -> Outcome<Value>;
}

/// What the running task says about the package that it loads, for the cache of compiled code.
pub enum CacheEvent<'a> {
    /// `main` is the package's main file. `depot` is empty if there is none.
    Begin {
        depot: &'a str,
        main: &'a str,
    },
    /// The package asks not to be cached.
    Refuse,
    End {
        is_loaded: bool,
    },
}

/// Top-level code that is on its way. It hands out what has to run piece by piece, so that this runs on the task's own
/// stack, and the task may wait there.
pub trait TopLevel {
    /// Goes on, given how the last piece ended. At first that is `nothing`. This may run macros, and so collect.
    fn resume(&mut self, vm: &mut Vm, last: Outcome<Value>) -> Outcome<Next>;
}

pub enum Next {
    /// Run a statement in a module, with these as its host values.
    Run(Unit, ModuleId, Vec<Value>),
    /// Call a function, which comes first, in the newest world.
    Call(Vec<Value>),
    Done(Value),
}

/// Where top-level code comes from.
#[derive(Clone, Copy, PartialEq, Eq)]
pub(crate) enum Input {
    /// module, syntax
    Syntax,
    /// module, bytes, file, transform or `nothing`
    Content,
    /// module, name
    FoldedPackage,
}

impl Input {
    pub fn open(self, vm: &mut Vm, args: &[Value]) -> Outcome<Box<dyn TopLevel>> {
        vm.running_intrinsic = if self == Input::Syntax { "eval" } else { "include" };
        let (frontend, module) = (frontend(vm)?, vm.module_arg(args[0])?);
        match self {
            Input::Syntax => frontend.eval(vm, module, args[1]),
            Input::Content => {
                let (content, file) = (vm.string_arg(args[1])?.to_vec(), text_arg(vm, args[2])?);
                frontend.include(vm, module, &content, &file, (args[3] != Value::NOTHING).then_some(args[3]))
            }
            Input::FoldedPackage => Ok(frontend.folded_package(module, &text_arg(vm, args[1])?)),
        }
    }
}

fn frontend(vm: &mut Vm) -> Outcome<Rc<dyn Frontend>> {
    vm.frontend.clone().ok_or_else(|| vm.failure("this VM has no compiler"))
}

fn text_arg(vm: &mut Vm, value: Value) -> Outcome<String> {
    match value.as_symbol() {
        Some(symbol) => Ok(vm.symbol_name(symbol).to_owned()),
        None => Ok(String::from_utf8_lossy(&vm.string_arg(value)?).into_owned()),
    }
}

fn optional_string(vm: &mut Vm, text: Option<String>) -> Outcome<Value> {
    text.map_or(Ok(Value::NOTHING), |text| vm.new_string(text.as_bytes()))
}

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::reentrant("parse_syntax", 3, Returns::Any, parse_syntax),
    Intrinsic::reentrant("expand_macros", 3, Returns::Any, expand_macros),
    Intrinsic::effect("is_identifier", 1, Returns::Exactly(TypeId::BOOL), is_identifier),
    Intrinsic::effect("is_operator", 1, Returns::Exactly(TypeId::BOOL), is_operator),
    Intrinsic::effect("precedence_of_operator", 1, Returns::Exactly(TypeId::INT64), precedence_of_operator),
    Intrinsic::effect("folded_source", 1, Returns::Any, folded_source),
    Intrinsic::effect("folded_path", 1, Returns::Exactly(TypeId::STRING), folded_path),
    Intrinsic::effect("running_source_path", 0, Returns::Any, running_source_path),
    Intrinsic::effect("begin_caching", 2, Returns::Exactly(TypeId::NOTHING), |vm, args| {
        let (depot, main) = (text_arg(vm, args[0])?, text_arg(vm, args[1])?);
        vm.specializer.loading_packages += 1;
        note_cache_event(vm, CacheEvent::Begin { depot: &depot, main: &main })
    }),
    Intrinsic::effect("refuse_caching", 0, Returns::Exactly(TypeId::NOTHING), |vm, _| {
        note_cache_event(vm, CacheEvent::Refuse)
    }),
    Intrinsic::effect("end_caching", 1, Returns::Exactly(TypeId::NOTHING), |vm, args| {
        vm.specializer.loading_packages = vm.specializer.loading_packages.saturating_sub(1);
        note_cache_event(vm, CacheEvent::End { is_loaded: args[0] == Value::bool(true) })
    }),
    Intrinsic::reentrant("call_host", 1, Returns::Any, call_host).or_more(),
    Intrinsic::effect("package_job", 2, Returns::Any, |vm, args| frontend(vm)?.package_job(vm, args)).or_more(),
];

/// `parse_syntax(text, file, offset or nothing)` gives the syntax and the next offset. Offsets count from 0.
fn parse_syntax(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, file) = (text_arg(vm, args[0])?, text_arg(vm, args[1])?);
    let offset = if args[2] == Value::NOTHING { None } else { Some(vm.size_arg(args[2])?) };
    let (syntax, next) = frontend(vm)?.parse(vm, &text, &file, offset)?;
    vm.new_tuple(&[syntax, Value::int(next as i64)])
}

fn expand_macros(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, recursive) = (vm.module_arg(args[0])?, vm.bool_arg(args[2])?);
    frontend(vm)?.expand_macros(vm, module, args[1], recursive)
}

fn is_identifier(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::bool(frontend(vm)?.is_identifier(&text_arg(vm, args[0])?)))
}

fn is_operator(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::bool(frontend(vm)?.is_operator(&text_arg(vm, args[0])?)))
}

fn precedence_of_operator(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::int(frontend(vm)?.operator_precedence(&text_arg(vm, args[0])?).into()))
}

fn folded_source(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let source = frontend(vm)?.folded_source(&text_arg(vm, args[0])?);
    optional_string(vm, source)
}

fn folded_path(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let path = frontend(vm)?.folded_path(&text_arg(vm, args[0])?);
    vm.new_string(path.as_bytes())
}

fn running_source_path(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let path = frontend(vm)?.source_path(vm);
    optional_string(vm, path)
}

fn note_cache_event(vm: &mut Vm, event: CacheEvent) -> Outcome<Value> {
    frontend(vm)?.note_cache_event(vm, event);
    Ok(Value::NOTHING)
}

fn call_host(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let function = vm.size_arg(args[0])?;
    frontend(vm)?.call_host(vm, function, &args[1..])
}
