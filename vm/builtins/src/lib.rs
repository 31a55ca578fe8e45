//! The intrinsics that need nothing of the VM but its public face: text, numbers, algebra, sorting and the system.
//!
//! This crate is a part of `newt-lang`, and is not a stable API: any release may change it.

mod digests;
pub mod host;
#[cfg(feature = "algebra")]
mod linear_algebra;
mod numbers;
mod sorting;
mod system;
mod text;

pub use system::environment::set_arguments;
pub use system::host_output::{
    capture_output, discard_unread_output, flush_output, has_lost_reader, share_output_buffer, take_error_output,
    take_output, was_terminated,
};
pub use system::install;
pub use system::workers::worker_arguments;
pub use system::writing::CLOSED_PIPE_STATUS;

/// What to give [`newt_vm::Vm::new`]. The VM then needs [`install`].
pub static TABLES: newt_vm::Tables = &[
    numbers::formatting::TABLE,
    numbers::parsing::TABLE,
    numbers::big::TABLE,
    digests::TABLE,
    sorting::TABLE,
    #[cfg(feature = "algebra")]
    linear_algebra::TABLE,
    text::strings::TABLE,
    text::bytes::TABLE,
    text::unicode::TABLE,
    text::splitting::TABLE,
    text::regex::TABLE,
    text::toml::TABLE,
    system::streams::TABLE,
    system::reading::TABLE,
    system::writing::TABLE,
    system::events::TABLE,
    system::sockets::TABLE,
    system::files::TABLE,
    system::mappings::TABLE,
    system::processes::TABLE,
    system::workers::TABLE,
    system::environment::TABLE,
    system::clocks::TABLE,
    system::machine::TABLE,
    numbers::seeding::TABLE,
];
