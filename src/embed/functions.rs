//! Rust closures as Julia functions.

use std::cell::RefCell;
use std::rc::Rc;

use newt_vm::{Outcome, Unwind, Value as Raw, Vm};

use super::{Context, Error, FromJulia, IntoJulia, Newt, Result, Value};

/// A closure that Julia can call: it takes up to eight [`FromJulia`] arguments, and its result is [`IntoJulia`].
///
/// `Args` is the tuple of its argument types, and is always inferred.
pub trait HostFunction<Args>: 'static {
    /// How many arguments it takes.
    const ARITY: usize;

    /// Converts the arguments, calls the closure, and converts its result.
    fn invoke(&mut self, arguments: &[Value], context: &mut Context) -> Result<Value>;
}

macro_rules! host_functions {
    ($($arity:literal: $($type:ident $name:ident),*;)*) => {$(
        impl<Closure, Output, $($type),*> HostFunction<($($type,)*)> for Closure
        where
            Closure: FnMut($($type),*) -> Output + 'static,
            Output: IntoJulia,
            $($type: FromJulia,)*
        {
            const ARITY: usize = $arity;

            fn invoke(&mut self, arguments: &[Value], context: &mut Context) -> Result<Value> {
                let [$($name),*] = arguments else { return Err(Error::Host("wrong number of arguments".to_owned())) };
                self($(context.convert($name)?),*).into_julia(context)
            }
        }
    )*};
}

host_functions! {
    0: ;
    1: A a;
    2: A a, B b;
    3: A a, B b, C c;
    4: A a, B b, C c, D d;
    5: A a, B b, C c, D d, E e;
    6: A a, B b, C c, D d, E e, F f;
    7: A a, B b, C c, D d, E e, F f, G g;
    8: A a, B b, C c, D d, E e, F f, G g, H h;
}

pub(super) fn register<Args, F: HostFunction<Args>>(newt: &mut Newt, name: &str, function: F) -> Result<()> {
    let (function, driver, own_name) = (RefCell::new(function), Rc::downgrade(&newt.driver), name.to_owned());
    let call = move |vm: &mut Vm, arguments: &[Raw]| -> Outcome<Raw> {
        let (Some(driver), Ok(mut function)) = (driver.upgrade(), function.try_borrow_mut()) else {
            return Err(vm.failure(&format!("{own_name} was called while it was running")));
        };
        let mut context = Context { vm, driver: &driver };
        let arguments: Vec<Value> = arguments.iter().map(|&argument| context.hold(argument)).collect();
        let result = function.invoke(&arguments, &mut context).and_then(|result| context.raw(&result));
        result.map_err(|error| raise(vm, &own_name, error))
    };
    let index = newt.driver.host_functions.borrow().len();
    newt.driver.host_functions.borrow_mut().push(Rc::new(call));
    newt.context().call_base("define_host_function", (name, index, F::ARITY))
}

fn raise(vm: &mut Vm, function: &str, error: Error) -> Unwind {
    match error {
        Error::Exit(status) => Unwind::Exit(status),
        Error::Limit(limit) => Unwind::Limit(limit),
        Error::Conversion { .. } => vm.message_error("ArgumentError", &format!("{function}: {error}")),
        _ => vm.failure(&error.to_string()),
    }
}
