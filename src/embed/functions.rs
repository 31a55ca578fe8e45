//! Rust closures as Julia functions.

use std::cell::RefCell;
use std::panic::{AssertUnwindSafe, catch_unwind};
use std::rc::Rc;

use newt_vm::{Outcome, Unwind, Value as Raw, Vm};

use super::{Context, Error, FromJulia, IntoJulia, Result, Value, recovery};

/// A closure that Julia can call: it takes up to eight [`FromJulia`] arguments, and its result is [`IntoJulia`]. Before
/// those it may take a `&mut` [`Context`], to call back into Julia.
///
/// `Args` stands for its argument types, and is always inferred. The trait cannot be implemented outside this crate.
pub trait HostFunction<Args>: sealed::Invoke<Args> {}

impl<Args, F: sealed::Invoke<Args>> HostFunction<Args> for F {}

mod sealed {
    use super::{Context, Result, Value};

    pub trait Invoke<Args>: 'static {
        const ARITY: usize;

        /// Converts the arguments, calls the closure, and converts its result.
        fn invoke(&mut self, arguments: &[Value], context: &mut Context) -> Result<Value>;
    }

    /// Stands for the first argument of a closure that takes the context.
    #[derive(Debug)]
    pub struct WithContext;
}

fn wrong_count() -> Error {
    Error::Host("wrong number of arguments".to_owned())
}

macro_rules! host_functions {
    ($arity:literal: $($type:ident $name:ident),*) => {
        impl<Closure, Output, $($type),*> sealed::Invoke<($($type,)*)> for Closure
        where
            Closure: FnMut($($type),*) -> Output + 'static,
            Output: IntoJulia,
            $($type: FromJulia,)*
        {
            const ARITY: usize = $arity;

            fn invoke(&mut self, arguments: &[Value], context: &mut Context) -> Result<Value> {
                let [$($name),*] = arguments else { return Err(wrong_count()) };
                self($(context.convert($name)?),*).into_julia(context)
            }
        }

        impl<Closure, Output, $($type),*> sealed::Invoke<(sealed::WithContext, $($type,)*)> for Closure
        where
            Closure: FnMut(&mut Context, $($type),*) -> Output + 'static,
            Output: IntoJulia,
            $($type: FromJulia,)*
        {
            const ARITY: usize = $arity;

            fn invoke(&mut self, arguments: &[Value], context: &mut Context) -> Result<Value> {
                let [$($name),*] = arguments else { return Err(wrong_count()) };
                $(let $name = context.convert($name)?;)*
                self(context, $($name),*).into_julia(context)
            }
        }
    };
}

for_each_arity!(host_functions);

pub(super) fn register<Args, F: HostFunction<Args>>(context: &mut Context, name: &str, function: F) -> Result<()> {
    let (function, driver, own_name) = (RefCell::new(function), Rc::downgrade(context.driver), name.to_owned());
    let call = move |vm: &mut Vm, arguments: &[Raw]| -> Outcome<Raw> {
        let (Some(driver), Ok(mut function)) = (driver.upgrade(), function.try_borrow_mut()) else {
            return Err(vm.failure(&format!("{own_name} was called while it was running")));
        };
        let outer_exceptions = vm.exception_depth();
        let mut context = Context::new(vm, &driver, outer_exceptions);
        let arguments: Vec<Value> = arguments.iter().map(|&argument| context.hold(argument)).collect();
        let result = catch_unwind(AssertUnwindSafe(|| function.invoke(&arguments, &mut context)));
        let result = result.map_err(|payload| recovery::suspend_panic(context.vm, payload))?;
        result.and_then(|result| context.raw(&result)).map_err(|error| raise(&mut context, &own_name, error))
    };
    let index = context.driver.host_functions.borrow().len();
    context.driver.host_functions.borrow_mut().push(Rc::new(call));
    context.call_base("define_host_function", (name, index, F::ARITY))
}

fn raise(context: &mut Context, function: &str, error: Error) -> Unwind {
    if let (Error::Exception(exception), Some((report, raised))) = (&error, &context.last_exception)
        && exception.report == *report
        && let Ok(raised) = context.raw(raised)
    {
        return context.vm.throw(raised);
    }
    match error {
        Error::Exit(status) => Unwind::Exit(status),
        Error::Limit(limit) => Unwind::Limit(limit.to_vm()),
        Error::Conversion { .. } => context.vm.message_error("ArgumentError", &format!("{function}: {error}")),
        _ => context.vm.failure(&error.to_string()),
    }
}
