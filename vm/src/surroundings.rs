//! The little that the VM itself asks of the system that it runs on.

use crate::errors::Outcome;
use crate::vm::Vm;
use std::rc::Rc;
use std::time::Duration;

/// The defaults are those of a place where no time passes.
pub trait Surroundings {
    /// The time since some moment in the past, by a clock that never goes back.
    fn uptime(&self) -> Duration {
        Duration::ZERO
    }

    /// Whether the process was started with this environment variable.
    fn has_variable(&self, _name: &str) -> bool {
        false
    }

    /// Calls `tick` again and again, beside the VM, until it gives `false`.
    fn repeat(&self, _tick: Box<dyn Fn() -> bool + Send>, _interval: Duration) {}
}

pub(crate) struct Nowhere;

impl Surroundings for Nowhere {}

/// Called each time that the VM looks at its limits. It may neither collect nor call Julia.
pub type Poll = fn(&mut Vm) -> Outcome<()>;

impl Vm {
    /// The time limit counts from here.
    pub fn set_surroundings(&mut self, surroundings: Rc<dyn Surroundings>, poll: Poll) {
        (self.surroundings, self.poll) = (surroundings, poll);
        self.restart_limits();
    }
}
