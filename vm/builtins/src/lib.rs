//! The intrinsics that need nothing of the VM but its public face: text, numbers, algebra, sorting and the system.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.

mod linear_algebra;
mod numbers;
mod sorting;
mod system;
mod text;

pub use system::environment::set_arguments;
pub use system::host_output::{capture_output, flush_output, share_output_buffer, take_error_output, take_output};

/// What to give [`newt_vm::Vm::new`].
pub static TABLES: newt_vm::Tables = &[
    numbers::formatting::TABLE,
    numbers::parsing::TABLE,
    numbers::big::TABLE,
    sorting::TABLE,
    linear_algebra::TABLE,
    text::strings::TABLE,
    text::bytes::TABLE,
    text::unicode::TABLE,
    text::splitting::TABLE,
    text::regex::TABLE,
    system::streams::TABLE,
    system::files::TABLE,
    system::processes::TABLE,
    system::environment::TABLE,
    system::clocks::TABLE,
    system::machine::TABLE,
    numbers::seeding::TABLE,
];
