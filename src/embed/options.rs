//! How a VM is set up: its sandbox, its limits and its tier.

use std::fmt;
use std::time::Duration;

/// The settings of a VM, for [`Newt::with_options`](crate::Newt::with_options). It starts with no sandbox or limit.
///
/// ```
/// use std::time::Duration;
///
/// let options = newt::Options::new().sandbox(true).max_memory(64 << 20).timeout(Duration::from_secs(5));
/// let mut newt = newt::Newt::with_options(options);
/// assert!(newt.run("readdir()").is_err());
/// ```
#[derive(Clone, Debug, Default)]
#[must_use]
pub struct Options(pub(crate) newt_vm::Options);

impl Options {
    /// The settings of [`Newt::new`](crate::Newt::new).
    pub fn new() -> Self {
        Self::default()
    }

    /// Refuses files, commands, sockets and environment variables. The standard streams stay open.
    pub fn sandbox(mut self, sandbox: bool) -> Self {
        self.0.sandbox = sandbox;
        self
    }

    /// Stops with [`Limit::Memory`] when objects, stacks and loaded code take more than this.
    pub fn max_memory(mut self, bytes: usize) -> Self {
        self.0.max_memory = Some(bytes);
        self
    }

    /// Stops with [`Limit::Time`] after this much wall-clock time.
    ///
    /// It counts from the VM's creation or from [`Newt::restart_limits`](crate::Newt::restart_limits), also while no
    /// Julia code runs.
    pub fn timeout(mut self, timeout: Duration) -> Self {
        self.0.timeout = Some(timeout);
        self
    }

    /// Stops with [`Limit::Steps`] after this many calls, turns of loops, or like amounts of library work.
    ///
    /// A program stops at the same place in every run with the same version of Newt.
    pub fn max_steps(mut self, steps: u64) -> Self {
        self.0.max_steps = Some(steps);
        self
    }

    /// Makes reading an unset plain-data field raise `UndefRefError`, where it would give zero.
    pub fn strict_init(mut self, strict: bool) -> Self {
        self.0.strict_init = strict;
        self
    }

    /// Chooses how code is run. Only its speed depends on this.
    pub fn tier(mut self, tier: Tier) -> Self {
        self.0.tier = match tier {
            Tier::Automatic => newt_vm::Tier::Automatic,
            Tier::Interpreted => newt_vm::Tier::Interpreted,
            Tier::Native => newt_vm::Tier::Native,
            Tier::Generic => newt_vm::Tier::Generic,
            Tier::Specialized => newt_vm::Tier::Specialized,
        };
        self
    }

    /// Collects garbage very often, to test Newt itself.
    pub fn gc_stress(mut self, stress: bool) -> Self {
        self.0.gc_stress = stress;
        self
    }

    /// Moves running code between the tiers at random places, to test Newt itself.
    #[doc(hidden)]
    pub fn exit_stress(mut self, stress: bool) -> Self {
        self.0.exit_stress = stress;
        self
    }
}

/// A way to run code.
#[derive(Clone, Copy, Debug, Default, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Tier {
    /// Starts generic, and specializes and then compiles what turns out to be hot.
    #[default]
    Automatic,
    /// Runs bytecode as it is.
    Generic,
    /// Specializes each method for the types of its arguments before it runs.
    Specialized,
    /// Compiles each method to machine code before it runs. In a build with no native tier this is `Specialized`.
    Native,
    /// As `Automatic`, but makes no machine code.
    Interpreted,
}

/// What stopped a program in a way that it cannot catch.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum Limit {
    /// [`Options::max_memory`].
    Memory,
    /// [`Options::timeout`].
    Time,
    /// [`Options::max_steps`].
    Steps,
    /// Never reported. Tasks may take turns inside `eval` and `include`.
    InterleavedEvaluation,
}

// These are not `From` conversions, which would make the VM's type a part of the API.
impl Limit {
    pub(crate) fn from_vm(limit: newt_vm::Limit) -> Self {
        match limit {
            newt_vm::Limit::Memory => Self::Memory,
            newt_vm::Limit::Time => Self::Time,
            newt_vm::Limit::Steps => Self::Steps,
        }
    }

    pub(crate) fn to_vm(self) -> newt_vm::Limit {
        match self {
            Self::Memory => newt_vm::Limit::Memory,
            Self::Time => newt_vm::Limit::Time,
            Self::Steps | Self::InterleavedEvaluation => newt_vm::Limit::Steps,
        }
    }
}

impl fmt::Display for Limit {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        self.to_vm().fmt(f)
    }
}
