//! The sampling profiler.
//!
//! While it is on, code has a `tick` after each piece of a line. A thread raises a flag at intervals, and the next tick
//! charges the time since the last sample to its own stack. So time in an intrinsic goes to the line that called it.

use crate::threaded::{Fp, Ip, Origin, Step};
use crate::vm::Vm;
use rustc_hash::FxHashMap;
use std::sync::Arc;
use std::sync::atomic::Ordering;
use std::time::Duration;

const INTERVAL: Duration = Duration::from_micros(500);

pub(crate) struct Profiler {
    /// The thread goes on for as long as this lives.
    _lifeline: Arc<()>,
    last_sample: Duration,
    /// By stack, innermost frame first.
    times: FxHashMap<Vec<Ip>, Duration>,
}

/// A function that was running, and the line that it was at.
#[derive(Clone, Debug, PartialEq, Eq, PartialOrd, Ord)]
pub struct ProfileFrame {
    pub function: String,
    pub file: String,
    /// The line of the function's definition.
    pub definition: u32,
    pub line: u32,
    pub is_library: bool,
}

handlers! {
    fn tick(ip, fp, vm) {
        if vm.sample_is_due.load(Ordering::Relaxed) {
            return take_sample(vm, ip, fp);
        }
        next!(ip.add(1), fp, vm)
    }
}

/// Profiles the code that first runs from now on.
pub fn start_profile(vm: &mut Vm) {
    let (lifeline, is_due) = (Arc::new(()), vm.sample_is_due.clone());
    let alive = Arc::downgrade(&lifeline);
    let tick = move || {
        is_due.store(true, Ordering::Relaxed);
        alive.strong_count() > 0
    };
    vm.surroundings.repeat(Box::new(tick), INTERVAL);
    vm.profiler =
        Some(Profiler { _lifeline: lifeline, last_sample: vm.surroundings.uptime(), times: FxHashMap::default() });
}

#[cold]
#[inline(never)]
fn take_sample(vm: &mut Vm, ip: Ip, fp: Fp) -> Step {
    vm.save(ip, fp);
    // Loading the library is charged to the line that needed it.
    let stack = (vm.heap.pauses == 0).then(|| vm.backtrace());
    if let Some((profiler, stack)) = vm.profiler.as_mut().zip(stack) {
        let now = vm.surroundings.uptime();
        *profiler.times.entry(stack).or_default() += now - std::mem::replace(&mut profiler.last_sample, now);
    }
    // A sample that could not be taken is still due.
    vm.sample_is_due.store(vm.heap.pauses > 0 && vm.profiler.is_some(), Ordering::Relaxed);
    Step { ip: ip.add(1), fp }
}

/// Ends the profile, and gives the time of each stack. A stack has its outermost frame first.
pub fn finish_profile(vm: &mut Vm) -> Vec<(Vec<ProfileFrame>, Duration)> {
    let times = vm.profiler.take().map(|profiler| profiler.times).unwrap_or_default();
    times
        .into_iter()
        .map(|(stack, time)| (stack.iter().rev().flat_map(|&at| frames_at(vm, at)).collect(), time))
        .collect()
}

fn frames_at(vm: &Vm, at: Ip) -> Vec<ProfileFrame> {
    let Some(code) = vm.code.find(at, None) else { return Vec::new() };
    let mut places = code.places_at(at);
    // A tick stands for several instructions, so the library functions inlined at the last one say nothing.
    let inlined =
        places.iter().take(places.len().saturating_sub(1)).take_while(|(body, _)| body.unit.is_library).count();
    places.drain(..if matches!(code.origin, Origin::Specialized { .. }) { inlined } else { 0 });
    let frames = places.iter().rev().filter(|(body, _)| !body.function().hidden).map(|(body, instruction)| {
        let (file, line) = body.place(Some(*instruction));
        let (function, definition) = (body.name().into(), body.place(None).1);
        ProfileFrame { function, file: file.into(), definition, line, is_library: body.unit.is_library }
    });
    frames.collect()
}
