//! What a running task is made of: its stack, its fuel, and the exceptions that unwind it.

pub(crate) mod control;
pub(crate) mod evaluation;
pub(crate) mod limits;
pub(crate) mod stacks;
mod unwind;
