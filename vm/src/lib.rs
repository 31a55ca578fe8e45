//! Newt's virtual machine: the world of modules and methods, dispatch, tasks, the interpreter, and the choice of tier.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.

mod access;
mod errors;
mod foreign;
mod frontend;
mod heap;
#[macro_use]
mod threaded;
mod intrinsics;
#[cfg_attr(not(native), path = "native/absent.rs")]
mod native;
mod profile;
mod specialize;
mod surroundings;
mod task;
mod tiering;
mod vm;
mod world;

use newt_heap as value;

pub use access::describe;
pub use errors::{Limit, Outcome, Unwind};
pub use frontend::{CacheEvent, Frontend, Next, TopLevel};
pub use heap::{Bytes, Handle};
pub use intrinsics::numbers::{half, operands};
pub use intrinsics::{Intrinsic, Piece, Returns, Tables, char_length, returns};
pub use newt_types::{ModuleId, Symbol, TypeId, Types};
pub use profile::{ProfileFrame, finish_profile, start_profile};
pub use surroundings::Surroundings;
pub use task::limits::Held;
pub use value::Value;
pub use vm::{Options, Tier, Vm};
pub use world::link::ReadUnit;
