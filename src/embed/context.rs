//! Values that the host holds, and the operations on them.

use std::io::ErrorKind;
use std::rc::{Rc, Weak};

use newt_vm::{Handle, Limit, ModuleId, Outcome, Unwind, Value as Raw, Vm};

use super::{Arguments, CLOSED_PIPE_STATUS, Error, Exception, Frame, FromJulia, IntoJulia, Result};
use crate::toplevel::{Driver, Evaluation, Failure, text_of};

/// A Julia value of any type. It stays alive until it and its clones are dropped.
#[derive(Clone, Debug)]
pub struct Value {
    handle: Handle,
    /// Tells the VM that it belongs to from all others, since the address cannot be reused while this lasts.
    owner: Weak<Driver>,
}

/// A VM, borrowed. [`Newt::context`](crate::Newt::context) gives one, and conversions are handed one.
pub struct Context<'a> {
    pub(crate) vm: &'a mut Vm,
    pub(crate) driver: &'a Rc<Driver>,
}

impl Context<'_> {
    /// Runs source code in `Main`. Errors and stack traces call the source `name`.
    pub fn eval_named<T: FromJulia>(&mut self, name: &str, source: &str) -> Result<T> {
        let mut evaluation = Evaluation::new(self.vm, self.driver, name);
        evaluation.wraps_macro_errors = true;
        let outcome = evaluation.run_source(source, ModuleId::MAIN, None);
        self.source_result(outcome, name, source)
    }

    /// Reads a global that `Main` sees. The name may start with modules, as in `"Base.pi"`.
    pub fn global<T: FromJulia>(&mut self, name: &str) -> Result<T> {
        let outcome = name.split('.').try_fold(Raw::module(ModuleId::MAIN), |owner, name| {
            let module = self.vm.module_arg(owner)?;
            self.vm.global(module, name)
        });
        self.result(outcome)
    }

    /// Calls a function, a constructor or any other callable value.
    pub fn call<T: FromJulia>(&mut self, function: &Value, arguments: impl Arguments) -> Result<T> {
        let arguments = arguments.into_values(self)?;
        let (function, arguments) = (self.raw(function)?, self.all_raw(&arguments)?);
        let outcome = self.vm.call(function, &arguments);
        self.result(outcome)
    }

    /// Reads `value.name`.
    pub fn property<T: FromJulia>(&mut self, value: &Value, name: &str) -> Result<T> {
        let name = self.symbol(name);
        self.call_base("getproperty", (value, name))
    }

    /// The `Symbol` with this name.
    pub fn symbol(&mut self, name: &str) -> Value {
        let symbol = self.vm.symbol_value(name);
        self.hold(symbol)
    }

    /// Makes a Julia value from a Rust one.
    pub fn value(&mut self, value: impl IntoJulia) -> Result<Value> {
        value.into_julia(self)
    }

    /// Makes a Rust value from a Julia one.
    pub fn convert<T: FromJulia>(&mut self, value: &Value) -> Result<T> {
        T::from_julia(value, self)
    }

    /// The error for a value that is not what a conversion `expected`.
    pub fn mismatch(&mut self, value: &Value, expected: &'static str) -> Error {
        match self.call_base("host_type_name", (value,)) {
            Ok(found) => Error::Conversion { expected, found },
            Err(error) => error,
        }
    }

    pub(crate) fn call_base<T: FromJulia>(&mut self, name: &str, arguments: impl Arguments) -> Result<T> {
        let function = self.vm.global(ModuleId::BASE, name);
        let function = self.held(function)?;
        self.call(&function, arguments)
    }

    pub(crate) fn hold(&mut self, raw: Raw) -> Value {
        Value { handle: self.vm.hold(raw), owner: Rc::downgrade(self.driver) }
    }

    pub(crate) fn held(&mut self, outcome: Outcome<Raw>) -> Result<Value> {
        self.checked(outcome).map(|raw| self.hold(raw))
    }

    /// Good until Julia code next runs.
    pub(crate) fn raw(&self, value: &Value) -> Result<Raw> {
        if value.owner.as_ptr() == Rc::as_ptr(self.driver) {
            Ok(self.vm.held(&value.handle))
        } else {
            Err(Error::ForeignValue)
        }
    }

    pub(crate) fn all_raw(&self, values: &[Value]) -> Result<Vec<Raw>> {
        values.iter().map(|value| self.raw(value)).collect()
    }

    pub(crate) fn checked<T>(&mut self, outcome: Outcome<T>) -> Result<T> {
        outcome.map_err(|unwind| self.error(unwind))
    }

    /// Ends a run of Julia code: flushes what it printed, and converts its value or its failure.
    pub(crate) fn result<T: FromJulia>(&mut self, outcome: Outcome<Raw>) -> Result<T> {
        let value = self.held(outcome);
        let flushed = self.vm.flush_output();
        match (value, flushed) {
            (Ok(value), Ok(())) => T::from_julia(&value, self),
            (Ok(_), Err(error)) if error.kind() == ErrorKind::BrokenPipe => Err(Error::Exit(CLOSED_PIPE_STATUS)),
            (Ok(_) | Err(Error::Exit(0)), Err(error)) if error.kind() != ErrorKind::BrokenPipe => {
                Err(Error::Output(error))
            }
            (value, _) => value.and_then(|value| T::from_julia(&value, self)),
        }
    }

    pub(crate) fn source_result<T: FromJulia>(
        &mut self,
        outcome: std::result::Result<Raw, Failure>,
        file: &str,
        source: &str,
    ) -> Result<T> {
        match outcome {
            Ok(value) => self.result(Ok(value)),
            Err(Failure::Unwind(unwind)) => self.result(Err(unwind)),
            Err(Failure::Unparsable(diagnostic) | Failure::Invalid(diagnostic)) => {
                self.result::<()>(Ok(Raw::NOTHING))?;
                Err(Error::syntax(*diagnostic, file, source))
            }
        }
    }

    pub(crate) fn error(&mut self, unwind: Unwind) -> Error {
        match unwind {
            Unwind::Exit(status) => Error::Exit(status),
            Unwind::Limit(limit) => {
                if limit == Limit::Memory {
                    // What the stopped code held must not count against the next code that runs.
                    let _ = self.vm.call_library("gc_collect", &[]);
                }
                Error::Limit(limit)
            }
            Unwind::Exception => {
                let plain = self.describe_exception();
                match self.take_exception() {
                    Ok(exception) => Error::Exception(exception.into()),
                    Err(Unwind::Exception) => {
                        let report = format!("ERROR: {plain}\nand while showing it: {}\n", self.describe_exception());
                        self.vm.restore_exceptions(0);
                        Error::Exception(
                            Exception { type_name: String::new(), message: plain, trace: vec![], report }.into(),
                        )
                    }
                    Err(other) => self.error(other),
                }
            }
        }
    }

    /// For when the library cannot show it.
    fn describe_exception(&mut self) -> String {
        self.vm.current_exception().map(|exception| self.vm.describe(exception)).unwrap_or_default()
    }

    fn take_exception(&mut self) -> Outcome<Exception> {
        let description = self.vm.call_library("take_uncaught", &[Raw::bool(self.driver.colour.get())])?;
        let mut text = |owner, index| self.vm.field(owner, index).and_then(|field| text_of(self.vm, field));
        let (type_name, message, report) = (text(description, 0)?, text(description, 1)?, text(description, 2)?);
        let mut trace = Vec::new();
        for frame in self.vm.field(description, 3).and_then(|frames| self.vm.elements(frames))? {
            let mut name = |index| {
                let symbol = self.vm.field(frame, index).and_then(|field| self.vm.symbol_arg(field))?;
                Ok(self.vm.symbol_name(symbol).to_owned())
            };
            let (function, file) = (name(0)?, name(1)?);
            trace.push(Frame { function, file, line: self.vm.field(frame, 2)?.bits() as u32 });
        }
        Ok(Exception { type_name, message, trace, report })
    }
}
