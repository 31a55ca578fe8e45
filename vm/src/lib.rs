//! Newt's virtual machine: values, the heap, types, dispatch, and two tiers of one interpreter.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.

mod access;
mod dispatch;
mod errors;
mod frontend;
mod hashing;
mod heap;
#[macro_use]
mod interpreter;
mod intrinsics;
mod library;
mod limits;
mod link;
mod modules;
mod profile;
mod specialize;
mod symbol;
mod types;
mod value;
mod vm;

pub use errors::{Limit, Outcome, Unwind};
pub use frontend::Frontend;
pub use heap::{Bytes, Handle};
pub use intrinsics::{Intrinsic, Returns};
pub use modules::ModuleId;
pub use profile::ProfileFrame;
pub use symbol::Symbol;
pub use types::{TypeId, Types};
pub use value::Value;
pub use vm::{Options, Tier, Vm};
