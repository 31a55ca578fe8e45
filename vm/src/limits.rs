//! Limits on memory, time and steps, and interruption from outside.
//!
//! Calls and loops burn [`Vm::fuel`]. Only when it runs out does anything here get looked at.

use crate::errors::{Limit, Outcome, Unwind};
use crate::vm::{Options, Vm};
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Instant;

const STEPS_BETWEEN_POLLS: u64 = 4096;
/// No machine has this much, and asking the system for it could succeed only on paper.
const LARGEST_ALLOCATION: usize = 1 << 40;

pub(crate) struct Meter {
    deadline: Option<Instant>,
    /// The steps left, besides those handed out as fuel.
    steps_left: Option<u64>,
    interrupt: Arc<AtomicBool>,
}

impl Meter {
    pub fn new(options: &Options) -> Meter {
        let deadline = options.timeout.and_then(|timeout| Instant::now().checked_add(timeout));
        Meter { deadline, steps_left: options.max_steps, interrupt: Arc::default() }
    }
}

impl Vm {
    /// Setting this flag, from any thread or a signal handler, raises `InterruptException` in the running code.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.meter.interrupt.clone()
    }

    /// Starts the time and step limits of [`Vm::options`] anew.
    pub fn restart_limits(&mut self) {
        self.meter = Meter { interrupt: self.meter.interrupt.clone(), ..Meter::new(&self.options) };
        self.fuel = 0;
    }

    /// Accounts for work that an intrinsic does.
    #[inline]
    pub fn charge(&mut self, steps: u64) -> Outcome<()> {
        self.fuel = self.fuel.saturating_sub_unsigned(steps).max(i64::MIN / 2);
        if self.fuel < 0 { self.refuel() } else { Ok(()) }
    }

    pub(crate) fn refuel(&mut self) -> Outcome<()> {
        let mut fuel = STEPS_BETWEEN_POLLS;
        if let Some(left) = &mut self.meter.steps_left {
            *left = left.checked_add_signed(self.fuel).ok_or(Unwind::Limit(Limit::Steps))?;
            fuel = fuel.min(*left);
            *left -= fuel;
        }
        if self.meter.deadline.is_some_and(|deadline| Instant::now() > deadline) {
            return Err(Unwind::Limit(Limit::Time));
        }
        self.fuel = fuel as i64;
        // Loading part of the library is never left half done.
        if self.heap.pauses == 0 && self.meter.interrupt.swap(false, Ordering::Relaxed) {
            return Err(self.error("InterruptException", &[]));
        }
        Ok(())
    }

    /// Checks that this many more bytes fit.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Outcome<()> {
        let in_use = self.heap.live_bytes + self.stacks.bytes + self.symbols.bytes + self.linked.bytes;
        match self.options.max_memory {
            Some(most) if in_use.saturating_add(bytes) > most => Err(Unwind::Limit(Limit::Memory)),
            _ if bytes > LARGEST_ALLOCATION => Err(self.error("OutOfMemoryError", &[])),
            _ => Ok(()),
        }
    }
}
