//! The event loop: the one place where a VM waits. It sends buffered output meanwhile, and also while the VM computes.
//!
//! An *event* is four times a handle, plus what is wanted of that stream: see [`Wanted`].

use super::console;
use super::stream::Waiting;
use super::streams::{Streams, count_buffers};
use crate::host::Direction;
use newt_vm::returns::NOTHING;
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Unwind, Value, Vm};
use std::time::Duration;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("events_wait", 2, Returns::Vector(TypeId::BOOL), events_wait),
    Intrinsic::effect("sleep_seconds", 1, NOTHING, sleep_seconds),
];

/// What a shell reports for a program that SIGTERM has ended.
const TERMINATED_STATUS: i32 = 143;
/// How long the VM waits before it looks at the limits and at an interrupt from another thread.
const LONGEST_PAUSE: Duration = Duration::from_millis(25);
/// How long output stays in its buffer while the program computes.
const LONGEST_DELAY: Duration = Duration::from_millis(20);

#[derive(Clone, Copy, PartialEq, Eq)]
pub(super) enum Wanted {
    /// Also a client of a server, or the end of a process.
    Input,
    /// Room in the device, or the outcome of connecting.
    Room,
    /// That all of the buffered output has gone.
    Sent,
}

#[derive(Default)]
pub(super) struct WasTerminated(pub bool);

/// What the VM calls each time that it looks at its limits.
pub(super) fn attend(vm: &mut Vm) -> Outcome<()> {
    let console = console(vm);
    if console.take_termination() {
        vm.state::<WasTerminated>().0 = true;
        return Err(Unwind::Exit(TERMINATED_STATUS));
    }
    let streams = vm.state::<Streams>();
    if !streams.unsent.is_empty() {
        let now = console.uptime();
        if now >= *streams.due.get_or_insert(now + LONGEST_DELAY) {
            send_listed(streams);
        }
    }
    count_buffers(vm);
    Ok(())
}

/// Sends what the devices will take. Says whether some stream got rid of all that it had.
pub(super) fn send_listed(streams: &mut Streams) -> bool {
    let (mut listed, mut has_finished_one) = (std::mem::take(&mut streams.unsent), false);
    listed.retain(|&handle| {
        let send = streams.change(handle, |stream| {
            let had_some = stream.has_unsent();
            stream.send_in_passing();
            stream.is_listed = stream.has_unsent();
            has_finished_one |= had_some && !stream.is_listed;
            stream.is_listed
        });
        send.unwrap_or(false)
    });
    (streams.unsent, streams.due) = (listed, None);
    has_finished_one
}

/// Whether an event has come about, as far as is known without asking the system. All have, for a closed stream.
fn is_known(streams: &mut Streams, handle: i64, wanted: Wanted) -> bool {
    let known = streams.change(handle, |stream| match wanted {
        Wanted::Input => stream.waiting == Waiting::InputCame,
        Wanted::Room => false,
        Wanted::Sent => !stream.has_unsent(),
    });
    known.unwrap_or(true)
}

/// Waits for a short while at most, and says which of the events have come about.
pub(super) fn look(vm: &mut Vm, events: &[(i64, Wanted)], patience: Duration) -> Vec<bool> {
    let (console, patience) = (console(vm), patience.min(LONGEST_PAUSE));
    let streams = vm.state::<Streams>();
    let has_finished_one = send_listed(streams);
    let mut answers: Vec<bool> = events.iter().map(|&(handle, wanted)| is_known(streams, handle, wanted)).collect();
    let patience = if has_finished_one || answers.contains(&true) { Duration::ZERO } else { patience };
    let asked: Vec<usize> = (0..events.len()).filter(|&at| !answers[at] && events[at].1 != Wanted::Sent).collect();
    let direction = |wanted| if wanted == Wanted::Input { Direction::Read } else { Direction::Write };
    let devices: Vec<_> = (asked.iter().map(|&at| events[at]))
        .chain(streams.unsent.iter().map(|&handle| (handle, Wanted::Room)))
        .filter_map(|(handle, wanted)| Some((&*streams.get(handle)?.device, direction(wanted))))
        .collect();
    for (&at, is_ready) in asked.iter().zip(console.wait(&devices, patience)) {
        answers[at] = is_ready;
    }
    answers
}

/// As [`look`], and then looks at the limits, Ctrl-C and SIGTERM.
pub(super) fn pause(vm: &mut Vm, events: &[(i64, Wanted)], patience: Duration) -> Outcome<Vec<bool>> {
    let answers = look(vm, events, patience);
    vm.attend_while_waiting().map(|()| answers)
}

/// Waits until one of the events has come about, or the time is up.
fn wait(vm: &mut Vm, events: &[(i64, Wanted)], seconds: Value) -> Outcome<Vec<bool>> {
    let mut left = Duration::try_from_secs_f64(vm.float_arg(seconds)?.max(0.0)).unwrap_or(Duration::MAX);
    let end = console(vm).uptime().saturating_add(left);
    loop {
        let answers = pause(vm, events, left)?;
        left = end.saturating_sub(console(vm).uptime());
        if left.is_zero() || answers.contains(&true) {
            return Ok(answers);
        }
    }
}

/// `(events::Vector{Int}, seconds)`: for each event, whether it has come about.
fn events_wait(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut events = Vec::new();
    for event in vm.elements(args[0])? {
        let event = vm.int_arg(event)?;
        events.push((event >> 2, [Wanted::Input, Wanted::Room, Wanted::Sent][(event & 3).min(2) as usize]));
    }
    let answers = wait(vm, &events, args[1])?;
    for (&(handle, wanted), &is_ready) in events.iter().zip(&answers) {
        if is_ready && wanted == Wanted::Input {
            vm.state::<Streams>().change(handle, |stream| stream.waiting = Waiting::No);
        }
    }
    vm.new_vector(TypeId::BOOL, &answers.into_iter().map(Value::bool).collect::<Vec<_>>())
}

fn sleep_seconds(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    wait(vm, &[], args[0]).map(|_| Value::NOTHING)
}
