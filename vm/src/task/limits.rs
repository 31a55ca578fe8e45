//! Limits on memory, time and steps, and interruption from outside.
//!
//! Calls and loops burn [`Vm::fuel`]. Only when it runs out does anything here get looked at.

use crate::errors::{Limit, Outcome, Unwind};
use crate::vm::{Options, Vm};
pub(crate) use newt_heap::BYTES_PER_STEP;
use std::sync::Arc;
use std::sync::atomic::{AtomicBool, Ordering};
use std::time::Duration;

const STEPS_BETWEEN_POLLS: u64 = 16_384;
/// Under a memory limit, since steps allocate.
const STEPS_BETWEEN_CLOSE_POLLS: u64 = 4096;
/// No machine has this much, and asking the system for it could succeed only on paper.
const LARGEST_ALLOCATION: usize = newt_heap::to_size(1 << 40);
/// The heap leaves the rest of the VM room for many of this size.
const SMALL_ALLOCATION: usize = 1 << 20;
/// For a loop in Rust that does a little with each number or character.
const ELEMENTS_PER_STEP: usize = 8;
const TYPE_WORK_PER_STEP: u64 = 32;
/// Garbage counts toward the memory limit only when the heap is this many times the limit, and this much more. It gets
/// there only while nothing may be collected.
const GARBAGE_FACTOR: usize = 3;
const GARBAGE_BYTES: usize = 32 << 20;
const BYTES_PER_TARGET: usize = 400;

/// What intrinsics keep outside the heap for the program.
#[derive(Clone, Copy)]
pub enum Held {
    StreamBuffers,
    Environment,
}

pub(crate) struct Meter {
    /// As an uptime.
    deadline: Option<Duration>,
    /// The steps left, besides those handed out as fuel.
    steps_left: Option<u64>,
    interrupt: Arc<AtomicBool>,
    /// What the VM's own tables took at the last poll. Only a memory limit makes it count them.
    table_bytes: usize,
    /// By [`Held`].
    held_bytes: [usize; 2],
}

impl Meter {
    pub fn new(options: &Options, now: Duration) -> Meter {
        let deadline = options.timeout.and_then(|timeout| now.checked_add(timeout));
        Meter { deadline, steps_left: options.max_steps, interrupt: Arc::default(), table_bytes: 0, held_bytes: [0; 2] }
    }
}

impl Vm {
    /// Setting this flag, from any thread or a signal handler, raises `InterruptException` in the running code.
    pub fn interrupt_flag(&self) -> Arc<AtomicBool> {
        self.meter.interrupt.clone()
    }

    /// Looks at the limits during a wait, whose length must not move the place where a step limit stops the program.
    pub fn attend_while_waiting(&mut self) -> Outcome<()> {
        let (fuel, steps_left) = (self.fuel, self.meter.steps_left);
        self.refuel()?;
        if steps_left.is_some() {
            (self.fuel, self.meter.steps_left) = (fuel, steps_left);
        }
        Ok(())
    }

    /// Starts the time and step limits of [`Vm::options`] anew.
    pub fn restart_limits(&mut self) {
        let (interrupt, held_bytes) = (self.meter.interrupt.clone(), self.meter.held_bytes);
        self.meter = Meter { interrupt, held_bytes, ..Meter::new(&self.options, self.surroundings.uptime()) };
        self.fuel = 0;
        // What the stopped code held would otherwise count until the next collection, which the limit would prevent.
        if self.stacks.depth == 0 && self.reserve(0).is_err() {
            _ = self.collect(true);
        }
    }

    /// Accounts for work that an intrinsic does.
    #[inline]
    pub fn charge(&mut self, steps: u64) -> Outcome<()> {
        self.spend(steps);
        if self.fuel < 0 { self.refuel() } else { Ok(()) }
    }

    #[inline]
    pub fn charge_bytes(&mut self, bytes: usize) -> Outcome<()> {
        if bytes < BYTES_PER_STEP { Ok(()) } else { self.charge((bytes / BYTES_PER_STEP) as u64) }
    }

    #[inline]
    pub fn charge_elements(&mut self, count: usize) -> Outcome<()> {
        if count < ELEMENTS_PER_STEP { Ok(()) } else { self.charge((count / ELEMENTS_PER_STEP) as u64) }
    }

    pub fn steps_left(&self) -> Option<u64> {
        self.meter.steps_left.map(|left| left.saturating_add_signed(self.fuel))
    }

    pub fn time_left(&self) -> Option<Duration> {
        self.meter.deadline.map(|deadline| deadline.saturating_sub(self.surroundings.uptime()))
    }

    /// Accounts for work that cannot stop half done. The next call or turn of a loop looks at the limits.
    #[inline]
    pub fn spend(&mut self, steps: u64) {
        self.fuel = self.fuel.saturating_sub_unsigned(steps).max(i64::MIN / 2);
    }

    #[inline]
    pub fn spend_on_bytes(&mut self, bytes: usize) {
        if bytes >= BYTES_PER_STEP {
            self.spend((bytes / BYTES_PER_STEP) as u64);
        }
    }

    /// Accounts for what the type system has done since this was last called.
    #[inline]
    pub(crate) fn spend_on_types(&mut self) {
        if self.types.work >= TYPE_WORK_PER_STEP {
            let work = std::mem::take(&mut self.types.work);
            self.spend(work / TYPE_WORK_PER_STEP);
        }
    }

    /// An estimate of the memory that a program can make the VM hold outside the heap and the stacks.
    fn table_bytes(&self) -> usize {
        let definitions = self.types.bytes + self.layouts.bytes + self.modules.bytes;
        let calls = self.code.bytes + self.specializer.bytes() + BYTES_PER_TARGET * self.dispatch.call_count();
        definitions + calls + self.heap.table_bytes() + self.stacks.table_bytes()
    }

    /// Looks at every limit, and at Ctrl-C.
    pub fn refuel(&mut self) -> Outcome<()> {
        if self.options.max_memory.is_some() {
            self.meter.table_bytes = self.table_bytes();
            self.reserve(0)?;
        }
        if self.meter.deadline.is_some_and(|deadline| self.surroundings.uptime() > deadline) {
            return Err(Unwind::Limit(Limit::Time));
        }
        let mut fuel = if self.options.max_memory.is_some() { STEPS_BETWEEN_CLOSE_POLLS } else { STEPS_BETWEEN_POLLS };
        fuel = crate::tiering::stress::fuel(self).unwrap_or(fuel);
        if let Some(left) = &mut self.meter.steps_left {
            *left = left.checked_add_signed(self.fuel).ok_or(Unwind::Limit(Limit::Steps))?;
            fuel = fuel.min(*left);
            *left -= fuel;
        }
        self.fuel = fuel as i64;
        // Loading part of the library is never left half done.
        if self.heap.pauses > 0 {
            return Ok(());
        }
        if self.meter.interrupt.swap(false, Ordering::Relaxed) {
            return Err(self.error("InterruptException", &[]));
        }
        (self.poll)(self)
    }

    /// Records how much of this kind is now kept. The next poll holds it against the memory limit.
    pub fn count_held(&mut self, kind: Held, bytes: usize) {
        self.meter.held_bytes[kind as usize] = bytes;
    }

    fn bytes_beside_heap(&self) -> usize {
        let held: usize = self.meter.held_bytes.iter().sum();
        self.stacks.bytes + self.symbols.bytes + self.linked.bytes + self.meter.table_bytes + held
    }

    /// Checks that this many more bytes fit.
    #[inline]
    pub fn reserve(&mut self, bytes: usize) -> Outcome<()> {
        let in_use = || {
            let uncollected = self.heap.footprint().saturating_sub(GARBAGE_BYTES) / GARBAGE_FACTOR;
            self.heap.live_bytes.max(uncollected) + self.bytes_beside_heap()
        };
        match self.options.max_memory {
            Some(most) if in_use().saturating_add(bytes) > most => Err(Unwind::Limit(Limit::Memory)),
            _ if bytes < SMALL_ALLOCATION => Ok(()),
            _ if bytes > LARGEST_ALLOCATION || !self.heap.has_room_outside(bytes) => {
                Err(self.error("OutOfMemoryError", &[]))
            }
            _ => Ok(()),
        }
    }

    /// As [`Vm::reserve`], for an object in the heap. What was live at the last collection may have died since, so an
    /// object that would fit by itself is let in, and the collection that it brings about decides.
    #[inline]
    pub fn reserve_in_heap(&mut self, bytes: usize) -> Outcome<()> {
        let may_fit = |most: usize| {
            let needed = self.bytes_beside_heap().saturating_add(bytes);
            needed <= most.min(LARGEST_ALLOCATION) && self.heap.old_bytes() <= most && self.heap.pauses == 0
        };
        if self.options.max_memory.is_some_and(may_fit) { Ok(()) } else { self.reserve(bytes) }
    }

    /// A VM with an empty library, for testing work that only counts its steps.
    pub fn bare() -> Box<Vm> {
        use newt_bytecode::library::{ImageWriter, Library};
        Vm::new(
            Options::default(),
            Library::open(ImageWriter::new([]).finish().leak()).expect("the image is valid"),
            &[],
        )
    }
}
