//! How Rust code raises Julia's exceptions, and warns. The exception types are the library's, and are found by name.

use crate::value::Value;
use crate::vm::Vm;
use newt_types::{MAX_TUPLE_LENGTH, MAX_TYPE_DEPTH, ModuleId, Symbol, TypeFault, TypeId};

pub type Outcome<T> = Result<T, Unwind>;

/// Why running code stopped early.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Unwind {
    /// An exception was raised. It is on top of the exception stack.
    Exception,
    Exit(i32),
    /// No program can catch this.
    Limit(Limit),
}

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum Limit {
    Memory,
    Time,
    Steps,
}

impl std::fmt::Display for Limit {
    fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
        f.write_str(match self {
            Limit::Memory => "the program went over its memory limit",
            Limit::Time => "the program went over its time limit",
            Limit::Steps => "the program went over its step limit",
        })
    }
}

impl Vm {
    pub fn throw(&mut self, exception: Value) -> Unwind {
        self.stacks.current.push_exception(exception);
        Unwind::Exception
    }

    /// Raises the library's exception type `name`, with these fields.
    #[cold]
    pub fn error(&mut self, name: &str, fields: &[Value]) -> Unwind {
        // A library that lacks the type must not send this into a loop: a tuple of name and fields stands in.
        let exception = if std::mem::replace(&mut self.is_making_error, true) {
            let name = self.symbol_value(name);
            self.new_tuple(&[&[name], fields].concat())
        } else {
            let made = self.global(ModuleId::BASE, name).and_then(|ty| {
                let ty = self.type_arg(ty)?;
                self.new_struct(ty, fields)
            });
            self.is_making_error = false;
            made
        };
        exception.map_or_else(|unwind| unwind, |exception| self.throw(exception))
    }

    /// Raises an exception whose one field is a message.
    #[cold]
    pub fn message_error(&mut self, name: &str, message: &str) -> Unwind {
        self.new_string(message.as_bytes()).map_or_else(|unwind| unwind, |message| self.error(name, &[message]))
    }

    /// Raises `UnsupportedError`, which says that `what` is not supported by Newt.
    #[cold]
    pub fn unsupported(&mut self, what: &str) -> Unwind {
        self.message_error("UnsupportedError", &format!("{what} is not supported by Newt"))
    }

    /// Raises `ErrorException`.
    #[cold]
    pub fn failure(&mut self, message: &str) -> Unwind {
        self.message_error("ErrorException", message)
    }

    /// Raises `TypeError`, which says "in `function`, expected ...".
    #[cold]
    pub fn type_error(&mut self, function: &str, expected: TypeId, got: Value) -> Unwind {
        self.type_error_in(function, "", expected, got)
    }

    #[cold]
    pub fn type_error_in(&mut self, function: &str, context: &str, expected: TypeId, got: Value) -> Unwind {
        let (function, expected) = (self.symbol_value(function), self.type_value(expected));
        match self.new_string(context.as_bytes()) {
            Ok(context) => self.error("TypeError", &[function, context, expected, got]),
            Err(unwind) => unwind,
        }
    }

    #[cold]
    pub(crate) fn type_fault(&mut self, fault: TypeFault) -> Unwind {
        match fault {
            TypeFault::Mismatch { context, expected, got } => {
                let got = self.type_value(got);
                self.type_error(context, expected, got)
            }
            TypeFault::OutOfBounds { applied, var, got } => {
                let (function, got) = (self.type_name(applied).to_owned(), self.type_value(got));
                let context = match self.types.get(var) {
                    newt_types::Type::Var { name, .. } => self.symbols.name(*name).to_owned(),
                    _ => String::new(),
                };
                self.type_error_in(&function, &context, var, got)
            }
            TypeFault::TooManyParameters(_) => self.failure("too many parameters for type"),
            TypeFault::Invalid(message) => self.failure(message),
            TypeFault::TooDeep => self.failure(&format!("types may nest at most {MAX_TYPE_DEPTH} deep")),
            TypeFault::TooLarge => self.failure(&format!("a tuple type may have at most {MAX_TUPLE_LENGTH} elements")),
        }
    }

    #[cold]
    pub fn bounds_error(&mut self, collection: Value, indices: &[Value]) -> Unwind {
        self.new_tuple(indices)
            .map_or_else(|unwind| unwind, |indices| self.error("BoundsError", &[collection, indices]))
    }

    #[cold]
    pub(crate) fn undefined_reference(&mut self) -> Unwind {
        self.error("UndefRefError", &[])
    }

    #[cold]
    pub(crate) fn undefined_variable(&mut self, name: Symbol) -> Unwind {
        self.error("UndefVarError", &[Value::symbol(name)])
    }

    /// Raises `MethodError` for a call, given with its callee first.
    #[cold]
    pub(crate) fn method_error(&mut self, call: &[Value]) -> Unwind {
        self.new_tuple(&call[1..]).map_or_else(|unwind| unwind, |args| self.error("MethodError", &[call[0], args]))
    }

    /// How many exceptions the running task is handling or has left uncaught.
    pub fn exception_depth(&self) -> usize {
        self.stacks.current.exceptions.len()
    }

    pub fn restore_exceptions(&mut self, depth: usize) {
        self.stacks.current.exceptions.truncate(depth);
    }

    /// The exception on top of the running task's exception stack.
    pub fn current_exception(&self) -> Option<Value> {
        self.stacks.current.exceptions.last().map(|raised| raised.exception)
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
