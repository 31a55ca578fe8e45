//! Values that the host holds, the operations on them, and the traits by which they are converted.

use std::fmt;
use std::rc::{Rc, Weak};

use newt_vm::{Handle, ModuleId, Outcome, Value as Raw, Vm};

use super::{Error, Result};
use crate::toplevel::{Driver, Evaluation};

/// A Julia value of any type. It stays alive until it and its clones are dropped.
#[derive(Clone)]
pub struct Value {
    handle: Handle,
    /// Tells the VM that it belongs to from all others, since the address cannot be reused while this lasts.
    owner: Weak<Driver>,
}

impl fmt::Debug for Value {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Value").finish_non_exhaustive()
    }
}

/// A Rust value that can be given to Julia.
///
/// | Rust | Julia |
/// | --- | --- |
/// | `i32`, `i64`, `isize`, `usize` | `Int`, so that a plain literal means what it does in Julia |
/// | the other integers, `f32`, `f64`, `bool`, `char` | the type of the same kind and width |
/// | `&str`, `String` | `String` |
/// | `()`, `None` | `nothing` |
/// | `Vec`, slices, arrays | `Vector` |
/// | tuples | `Tuple` |
/// | `HashMap`, `BTreeMap` | `Dict` |
/// | `Result` | the value, or an error |
pub trait IntoJulia {
    /// The name of the type in `Base` that every result has, if there is one. It types an empty vector.
    const TYPE_NAME: Option<&'static str> = None;

    /// Makes the Julia value.
    fn into_julia(self, context: &mut Context) -> Result<Value>;
}

/// A Rust value that can be made from a Julia one.
///
/// Integers take any `Integer` that fits, floats any `Real`, and `String` any `AbstractString` or `Symbol`. `Vec` takes
/// arrays, ranges, tuples and sets. `Option` is `None` for `nothing`. `()` and [`Value`] take anything.
pub trait FromJulia: Sized {
    /// Makes the Rust value, or gives the error of [`Context::mismatch`].
    fn from_julia(value: &Value, context: &mut Context) -> Result<Self>;
}

/// The arguments of a call: a tuple of up to eight values, or a slice of [`Value`]s.
///
/// One argument is written `(x,)`, and none `()`.
pub trait Arguments {
    /// Converts each argument.
    fn into_values(self, context: &mut Context) -> Result<Vec<Value>>;
}

/// A VM, borrowed. [`Newt::context`](crate::Newt::context) gives one. Conversions are handed one, and so is a
/// [registered closure](crate::Newt::register) that asks for it.
pub struct Context<'a> {
    pub(crate) vm: &'a mut Vm,
    pub(super) driver: &'a Rc<Driver>,
    /// How many exceptions the Julia code that called the host is handling.
    pub(super) outer_exceptions: usize,
    /// The report of the latest [`Error::Exception`], and the exception itself, which the host may let through.
    pub(super) last_exception: Option<(String, Value)>,
}

impl fmt::Debug for Context<'_> {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.debug_struct("Context").finish_non_exhaustive()
    }
}

impl<'a> Context<'a> {
    pub(super) fn new(vm: &'a mut Vm, driver: &'a Rc<Driver>, outer_exceptions: usize) -> Self {
        Self { vm, driver, outer_exceptions, last_exception: None }
    }

    /// Runs source code in `Main`. Errors and stack traces call the source `name`.
    pub fn eval_named<T: FromJulia>(&mut self, name: &str, source: &str) -> Result<T> {
        let mut evaluation = Evaluation::new(self.vm, self.driver, name);
        evaluation.wraps_macro_errors = true;
        let outcome = evaluation.run_source(source);
        self.source_result(outcome, name, source)
    }

    /// Reads a global that `Main` sees. The name may start with modules, as in `"Base.pi"`.
    pub fn get<T: FromJulia>(&mut self, name: &str) -> Result<T> {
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
    pub fn mismatch(&mut self, value: &Value, expected: &str) -> Error {
        match self.call_base("host_type_name", (value,)) {
            Ok(found) => Error::Conversion { expected: expected.to_owned(), found },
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
}
