//! What Distributed needs to start worker processes, and to talk to them.

use super::stream::{Delivery, Stream};
use super::streams::Streams;
use super::{neighbours, system_error};
use crate::host::Device;
use crate::text::new_string_vector;
use newt_vm::returns::INT;
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Value, Vm};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("worker_arguments", 0, Returns::Vector(TypeId::STRING), |vm, _| {
        let arguments = worker_arguments(vm).clone();
        new_string_vector(vm, arguments)
    }),
    Intrinsic::effect("socket_pair_open", 0, Returns::Vector(TypeId::INT64), socket_pair_open),
    Intrinsic::effect("take_parent_socket", 0, INT, take_parent_socket),
];

#[derive(Default)]
struct WorkerArguments(Vec<Vec<u8>>);

/// The arguments that make this process's executable a worker. While there are none, no worker is started.
pub fn worker_arguments(vm: &mut Vm) -> &mut Vec<Vec<u8>> {
    &mut vm.state::<WorkerArguments>().0
}

fn add_socket(vm: &mut Vm, socket: Box<dyn Device>) -> Value {
    vm.state::<Streams>().add(Stream::new(socket, true, true, Delivery::Soon))
}

/// The handles of two sockets that are connected to each other.
fn socket_pair_open(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let ends = neighbours(vm, "sockets")?.socket_pair().map_err(|error| system_error(vm, "socketpair", &error))?;
    let handles = ends.map(|end| add_socket(vm, end));
    vm.new_vector(TypeId::INT64, &handles)
}

/// The handle of the socket that a worker was given as its standard input.
fn take_parent_socket(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let socket = neighbours(vm, "sockets")?.take_standard_input().map_err(|error| system_error(vm, "dup", &error))?;
    Ok(add_socket(vm, socket))
}
