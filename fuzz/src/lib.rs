//! What the fuzz targets share: the limits that every input runs under, and the mutation of bytecode.

#[path = "../../tests/generated/mutations.rs"]
pub mod mutations;

use std::time::Duration;

use newt::{Newt, Options, Tier};

/// Showing an uncaught exception costs many times more than most inputs do, so most runs leave it out.
const SKIP_REPORTS: &str = r#"Base.take_uncaught(::Bool, ::Int) = (Base.restore_exceptions(0); ("", "", "", ()))"#;

/// The sandbox and all three limits. The steps run out long before the time does, so that findings repeat.
pub fn confined(tier: Tier) -> Options {
    Options::new().tier(tier).sandbox(true).max_memory(64 << 20).max_steps(16_000).timeout(Duration::from_secs(5))
}

/// Runs source or bytecode. Any result or error will do, and the VM must be sound after either.
pub fn run(content: &[u8], options: Options) {
    let mut newt = Newt::with_options(options);
    newt.capture_output();
    if !content.len().is_multiple_of(32) {
        newt.run(SKIP_REPORTS).expect("a method can be replaced");
    }
    if let Err(error) = newt.load::<()>(content, "input") {
        assert!(!format!("{error}{error:?}").is_empty());
    }
    newt.restart_limits();
    _ = newt.call::<()>("Base.gc_collect", ());
}
