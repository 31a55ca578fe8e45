//! Sockets, and the names of machines. An address is text, such as `127.0.0.1:80` or `[::1]:80`.

use super::stream::{Delivery, Stream};
use super::streams::Streams;
use super::{c_string_arg, failure_code, failure_or_wait, neighbours, zero_or_failure};
use crate::host::{Address, Device, Protocol, Socket, SocketOption};
use crate::text::{choice_arg, new_string_vector, span_arg};
use newt_vm::returns::INT;
use newt_vm::{Intrinsic, Outcome, Returns, Value, Vm};
use std::io::{self, ErrorKind};
use std::net::IpAddr;
use std::str::FromStr;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("socket_open", 1, INT, socket_open),
    Intrinsic::effect("socket_bind", 3, INT, |vm, args| with_address(vm, args, |it, address| it.bind(address))),
    Intrinsic::effect("socket_connect", 3, INT, |vm, args| with_address(vm, args, |it, address| it.connect(address))),
    Intrinsic::effect("socket_connection", 1, INT, |vm, args| attempt(vm, args[0], |it| it.connection())),
    Intrinsic::effect("socket_stop_writing", 1, INT, |vm, args| attempt(vm, args[0], |it| it.stop_writing())),
    Intrinsic::effect("socket_listen", 2, INT, socket_listen),
    Intrinsic::effect("socket_accept", 1, INT, socket_accept),
    Intrinsic::effect("socket_address", 2, Returns::Any, socket_address),
    Intrinsic::effect("socket_send_to", 5, INT, socket_send_to),
    Intrinsic::effect("socket_receive", 1, Returns::Any, socket_receive),
    Intrinsic::effect("socket_set_option", 3, INT, socket_set_option),
    Intrinsic::effect("socket_set_membership", 4, INT, socket_set_membership),
    Intrinsic::effect("network_resolve", 1, Returns::Any, network_resolve),
    Intrinsic::effect("network_name_of", 1, Returns::Any, network_name_of),
    Intrinsic::effect("network_interfaces", 0, Returns::Any, network_interfaces),
];

const LARGEST_DATAGRAM: usize = 1 << 16;

fn with_socket<R>(
    vm: &mut Vm,
    handle: Value,
    act: impl FnOnce(&mut dyn Socket) -> io::Result<R>,
) -> Outcome<io::Result<R>> {
    // A standard stream may be a socket too.
    neighbours(vm, "sockets")?;
    let handle = vm.int_arg(handle)?;
    let result = vm.state::<Streams>().change(handle, |stream| stream.device.as_socket().map(act));
    Ok(result.flatten().unwrap_or(Err(ErrorKind::InvalidInput.into())))
}

/// Gives 0 if `act` works.
fn attempt(vm: &mut Vm, handle: Value, act: impl FnOnce(&mut dyn Socket) -> io::Result<()>) -> Outcome<Value> {
    Ok(with_socket(vm, handle, act)?.map_or_else(|error| failure_or_wait(&error), |()| Value::int(0)))
}

fn parsed_arg<T: FromStr>(vm: &mut Vm, text: Value) -> Outcome<T> {
    let parsed = str::from_utf8(&vm.string_arg(text)?).ok().and_then(|text| text.parse().ok());
    parsed.ok_or_else(|| vm.message_error("ArgumentError", "invalid network address"))
}

fn register(vm: &mut Vm, socket: io::Result<Box<dyn Device>>) -> Value {
    match socket {
        Ok(socket) => vm.state::<Streams>().add(Stream::new(socket, true, true, Delivery::Soon)),
        Err(error) => failure_or_wait(&error),
    }
}

/// `(protocol::Symbol)`: a handle.
fn socket_open(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    use Protocol::*;
    let protocols = [("tcp4", Tcp4), ("tcp6", Tcp6), ("udp4", Udp4), ("udp6", Udp6), ("local", Local)];
    let protocol = choice_arg(vm, args[0], &protocols)?;
    let socket = neighbours(vm, "sockets")?.socket(protocol);
    Ok(register(vm, socket))
}

/// `(handle, address, is_path::Bool)`
fn with_address(vm: &mut Vm, args: &[Value], act: fn(&mut dyn Socket, &Address) -> io::Result<()>) -> Outcome<Value> {
    let address = match vm.bool_arg(args[2])? {
        true => Address::Local(c_string_arg(vm, args[1])?),
        false => Address::Internet(parsed_arg(vm, args[1])?),
    };
    with_socket(vm, args[0], |socket| act(socket, &address)).map(zero_or_failure)
}

/// `(handle, backlog)`
fn socket_listen(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let backlog = vm.int_arg(args[1])?.clamp(0, i32::MAX.into()) as i32;
    attempt(vm, args[0], |socket| socket.listen(backlog))
}

/// `(handle)`: the client's handle.
fn socket_accept(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let client = with_socket(vm, args[0], |socket| socket.accept())?;
    Ok(register(vm, client))
}

/// `(handle, of_peer::Bool)`
fn socket_address(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let of_peer = vm.bool_arg(args[1])?;
    let address = with_socket(vm, args[0], |it| if of_peer { it.peer_address() } else { it.own_address() })?;
    address.map_or_else(|error| Ok(failure_code(&error)), |address| vm.new_string(address.to_string().as_bytes()))
}

/// `(handle, address, span)`
fn socket_send_to(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (address, span) = (parsed_arg(vm, args[1])?, span_arg(vm, &args[2..])?);
    attempt(vm, args[0], |socket| socket.send_to(&span, address))
}

/// `(handle)`: a tuple of the sender's address and the bytes.
fn socket_receive(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut buffer = vec![0; LARGEST_DATAGRAM];
    match with_socket(vm, args[0], |socket| socket.receive(&mut buffer))? {
        Ok((length, sender)) => {
            let parts = [vm.new_string(sender.to_string().as_bytes())?, vm.new_byte_vector(&buffer[..length])?];
            vm.new_tuple(&parts)
        }
        Err(error) => Ok(failure_or_wait(&error)),
    }
}

/// `(handle, option::Symbol, value::Int)`
fn socket_set_option(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let options = [
        ("reuseaddr", SocketOption::ReuseAddress),
        ("ipv6only", SocketOption::OnlyIpv6),
        ("nodelay", SocketOption::NoDelay),
        ("quickack", SocketOption::QuickAck),
        ("enable_broadcast", SocketOption::Broadcast),
        ("ttl", SocketOption::TimeToLive),
        ("multicast_loop", SocketOption::MulticastLoop),
        ("multicast_ttl", SocketOption::MulticastTimeToLive),
    ];
    let (option, value) = (choice_arg(vm, args[1], &options)?, vm.int_arg(args[2])? as u32);
    attempt(vm, args[0], |socket| socket.set_option(option, value))
}

/// `(handle, group, interface or nothing, joins::Bool)`. These addresses have no port.
fn socket_set_membership(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (group, joins) = (parsed_arg(vm, args[1])?, vm.bool_arg(args[3])?);
    let interface = (args[2] != Value::NOTHING).then(|| parsed_arg(vm, args[2])).transpose()?;
    attempt(vm, args[0], |socket| socket.set_membership(group, interface, joins))
}

fn address_list(vm: &mut Vm, found: io::Result<Vec<IpAddr>>) -> Outcome<Value> {
    found.map_or_else(|error| Ok(failure_code(&error)), |all| new_string_vector(vm, all.iter().map(IpAddr::to_string)))
}

/// `(name)`: a vector of addresses.
fn network_resolve(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (host, name) = (neighbours(vm, "sockets")?, c_string_arg(vm, args[0])?);
    address_list(vm, host.resolve(&String::from_utf8_lossy(&name)))
}

/// `(address)`: its name, or `nothing`.
fn network_name_of(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (host, address) = (neighbours(vm, "sockets")?, parsed_arg(vm, args[0])?);
    host.name_of(address).map_or(Ok(Value::NOTHING), |name| vm.new_string(name.as_bytes()))
}

fn network_interfaces(vm: &mut Vm, _: &[Value]) -> Outcome<Value> {
    let found = neighbours(vm, "sockets")?.interfaces();
    address_list(vm, found)
}
