//! How the VM reaches a compiler and its host, on which it does not depend, and the intrinsics that need them.

use std::rc::Rc;

use crate::errors::Outcome;
use crate::intrinsics::{Intrinsic, Returns};
use crate::value::Value;
use crate::vm::Vm;
use newt_types::{ModuleId, TypeId};

/// What `eval`, `include` and the like need. The methods that take the VM may run Julia code, and so collect.
pub trait Frontend {
    /// Runs the syntax `code` at the top level of `module`.
    fn eval(&self, vm: &mut Vm, module: ModuleId, code: Value) -> Outcome<Value>;

    /// Runs the content of a source file in `module`. Each statement goes through `transform` first, if there is one.
    fn include(
        &self,
        vm: &mut Vm,
        module: ModuleId,
        content: &[u8],
        file: &str,
        transform: Option<Value>,
    ) -> Outcome<Value>;

    /// Parses all of `text`, or only the statement that starts at `offset`, and gives the offset after it.
    /// A mistake gives `Expr(:error, message)` or `Expr(:incomplete, message)`, and no statement gives `nothing`.
    fn parse(&self, vm: &mut Vm, text: &str, file: &str, offset: Option<usize>) -> Outcome<(Value, usize)>;

    fn expand_macros(&self, vm: &mut Vm, module: ModuleId, code: Value, recursive: bool) -> Outcome<Value>;

    fn is_identifier(&self, text: &str) -> bool;

    fn is_operator(&self, text: &str) -> bool;

    fn operator_precedence(&self, text: &str) -> u8;

    /// The content of a file that was folded into the running `.bc` file.
    fn folded_source(&self, path: &str) -> Option<String>;

    /// Runs, in `module`, the package of this name that was folded into the running `.bc` file, and gives its path.
    fn run_folded_package(&self, vm: &mut Vm, module: ModuleId, name: &str) -> Outcome<Option<String>>;

    /// The absolute path of a file of the running `.bc` file, given as it was named when it was compiled.
    fn folded_path(&self, name: &str) -> String;

    /// The file whose statements are running.
    fn source_path(&self) -> Option<String>;

    /// Calls a function that the host has registered.
    fn call_host(&self, vm: &mut Vm, function: usize, args: &[Value]) -> Outcome<Value>;
}

#[derive(Default)]
struct Installed(Option<Rc<dyn Frontend>>);

impl Vm {
    pub fn set_frontend(&mut self, frontend: Rc<dyn Frontend>) {
        self.state::<Installed>().0 = Some(frontend);
    }

    fn frontend(&mut self) -> Outcome<Rc<dyn Frontend>> {
        let installed = self.state::<Installed>().0.clone();
        installed.ok_or_else(|| self.failure("this VM has no compiler"))
    }

    fn text_arg(&mut self, value: Value) -> Outcome<String> {
        match value.as_symbol() {
            Some(symbol) => Ok(self.symbol_name(symbol).to_owned()),
            None => Ok(String::from_utf8_lossy(&self.string_arg(value)?).into_owned()),
        }
    }

    fn optional_string(&mut self, text: Option<String>) -> Outcome<Value> {
        text.map_or(Ok(Value::NOTHING), |text| self.new_string(text.as_bytes()))
    }
}

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::reentrant("eval_syntax", 2, Returns::Any, eval_syntax),
    Intrinsic::reentrant("include_content", 4, Returns::Any, include_content),
    Intrinsic::reentrant("parse_syntax", 3, Returns::Any, parse_syntax),
    Intrinsic::reentrant("expand_macros", 3, Returns::Any, expand_macros),
    Intrinsic::effect("is_identifier", 1, Returns::Exactly(TypeId::BOOL), is_identifier),
    Intrinsic::effect("is_operator", 1, Returns::Exactly(TypeId::BOOL), is_operator),
    Intrinsic::effect("precedence_of_operator", 1, Returns::Exactly(TypeId::INT64), precedence_of_operator),
    Intrinsic::effect("folded_source", 1, Returns::Any, folded_source),
    Intrinsic::reentrant("run_folded_package", 2, Returns::Any, run_folded_package),
    Intrinsic::effect("folded_path", 1, Returns::Exactly(TypeId::STRING), folded_path),
    Intrinsic::effect("running_source_path", 0, Returns::Any, running_source_path),
    Intrinsic::reentrant("call_host", 1, Returns::Any, call_host).or_more(),
];

fn eval_syntax(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let module = vm.module_arg(args[0])?;
    vm.frontend()?.eval(vm, module, args[1])
}

/// `include_content(module, bytes, file, transform or nothing)`.
fn include_content(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, content, file) = (vm.module_arg(args[0])?, vm.string_arg(args[1])?.to_vec(), vm.text_arg(args[2])?);
    let transform = (args[3] != Value::NOTHING).then_some(args[3]);
    vm.frontend()?.include(vm, module, &content, &file, transform)
}

/// `parse_syntax(text, file, offset or nothing)` gives the syntax and the next offset. Offsets count from 0.
fn parse_syntax(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (text, file) = (vm.text_arg(args[0])?, vm.text_arg(args[1])?);
    let offset = if args[2] == Value::NOTHING { None } else { Some(vm.int_arg(args[2])? as usize) };
    let (syntax, next) = vm.frontend()?.parse(vm, &text, &file, offset)?;
    vm.new_tuple(&[syntax, Value::int(next as i64)])
}

fn expand_macros(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, recursive) = (vm.module_arg(args[0])?, vm.bool_arg(args[2])?);
    vm.frontend()?.expand_macros(vm, module, args[1], recursive)
}

fn is_identifier(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::bool(vm.frontend()?.is_identifier(&vm.text_arg(args[0])?)))
}

fn is_operator(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::bool(vm.frontend()?.is_operator(&vm.text_arg(args[0])?)))
}

fn precedence_of_operator(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    Ok(Value::int(vm.frontend()?.operator_precedence(&vm.text_arg(args[0])?).into()))
}

fn folded_source(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let source = vm.frontend()?.folded_source(&vm.text_arg(args[0])?);
    vm.optional_string(source)
}

fn run_folded_package(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (module, name) = (vm.module_arg(args[0])?, vm.text_arg(args[1])?);
    let path = vm.frontend()?.run_folded_package(vm, module, &name)?;
    vm.optional_string(path)
}

fn folded_path(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let path = vm.frontend()?.folded_path(&vm.text_arg(args[0])?);
    vm.new_string(path.as_bytes())
}

fn running_source_path(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let path = vm.frontend()?.source_path();
    vm.optional_string(path)
}

fn call_host(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let function = vm.int_arg(args[0])? as usize;
    vm.frontend()?.call_host(vm, function, &args[1..])
}
