//! Runs `eval` and `include` on the stack of the task that calls them, so that tasks can take turns inside.
//!
//! The call gets a world frame. Each time that control comes back to it, the frontend gives the next statement.

use crate::errors::{Outcome, Unwind};
use crate::frontend::{Input, Next, TopLevel};
use crate::threaded::worlds::{self, FrameKind};
use crate::threaded::{Fp, Step, calls};
use crate::value::Value;
use crate::vm::Vm;
use crate::world::dispatch::{Callee, Target};
use crate::world::link;
use crate::world::link::Body;
use std::rc::Rc;

/// How deeply `eval` and `include` may lie inside each other in one task.
const DEEPEST_EVALUATION: usize = 1000;

/// An `eval` or `include` that a task is inside.
pub(crate) struct Evaluation {
    code: Box<dyn TopLevel>,
    /// The statement that is running, and the target that it was entered by.
    statement: Option<(Rc<Body>, Rc<Target>)>,
}

handlers! {
    fn after_return(_ip, fp, vm) {
        go_on(vm, fp, Ok(fp.value(0)))
    }

    fn after_throw(_ip, fp, vm) {
        go_on(vm, fp, Err(Unwind::Exception))
    }
}

/// # Safety
/// `frame` is a new frame with its return address. `args` may lie in it.
pub(super) unsafe fn begin(vm: &mut Vm, input: Input, frame: Fp, args: &[Value]) -> Step {
    // SAFETY: by the contract above. The arguments are read before the frame is written.
    unsafe {
        let (ip, fp, _) = frame.caller();
        vm.save(ip.offset(-1), fp);
        let code = match vm.stacks.current.evaluations.len() {
            DEEPEST_EVALUATION => Err(vm.error("StackOverflowError", &[])),
            _ => input.open(vm, args),
        };
        match code.and_then(|code| Ok((code, vm.make_room(frame, worlds::SLOTS)?))) {
            Ok((code, frame)) => {
                vm.stacks.current.evaluations.push(Evaluation { code, statement: None });
                frame.set(worlds::WORLD_SLOT, vm.world);
                go_on(vm, frame, Ok(Value::NOTHING))
            }
            Err(unwind) => vm.raise_in_caller(frame, unwind),
        }
    }
}

/// # Safety
/// `frame` is the world frame of the task's innermost evaluation, and no frame is above it.
#[inline(never)]
unsafe fn go_on(vm: &mut Vm, frame: Fp, last: Outcome<Value>) -> Step {
    let link = vm.code.world_frame(FrameKind::Evaluation);
    vm.save(link, frame);
    let Evaluation { mut code, statement } = vm.stacks.current.evaluations.pop().expect("the frame has an evaluation");
    if let (Some((body, target)), Ok(_)) = (statement, last) {
        drop(target);
        link::unload_statement(vm, body);
    }
    let next = code.resume(vm, last);
    vm.world = vm.ages.newest;
    // SAFETY: by the contract above, and the stack has room for the next frame's arguments.
    unsafe {
        let (call, statement) = match next {
            Ok(Next::Run(unit, module, host_values)) => match vm.load_statement(unit, module, &host_values) {
                Ok(body) => {
                    let callee = Callee { body: body.clone(), statics: Rc::default() };
                    (vec![Value::NOTHING], Ok(Some((body, Target::fixed(&[Value::NOTHING.tag], callee)))))
                }
                Err(unwind) => (Vec::new(), Err(unwind)),
            },
            Ok(Next::Call(call)) => (call, Ok(None)),
            Ok(Next::Done(value)) => return worlds::leave(vm, frame, Ok(value)),
            Err(unwind) => return worlds::leave(vm, frame, Err(unwind)),
        };
        vm.stacks.current.evaluations.push(Evaluation { code, statement: statement.clone().ok().flatten() });
        match statement.and_then(|statement| Ok((statement, vm.make_room(frame, worlds::SLOTS + 2 * call.len())?))) {
            Ok((statement, frame)) => {
                let inner = frame.add(worlds::SLOTS);
                for (index, &value) in call.iter().enumerate() {
                    inner.set_value(2 * index, value);
                }
                inner.set_return_address(link.add(1));
                match statement {
                    Some((_, target)) => calls::enter(vm, &target, inner, 1),
                    None => calls::dispatch_call(vm, inner, call.len()),
                }
            }
            Err(unwind) => vm.raise(link, frame, unwind),
        }
    }
}
