//! Chooses how the interpreter gets from one instruction to the next, and whether there is a native tier.
//!
//! Threading relies on the compiler turning a handler's last call into a jump. It does so in optimized builds for the
//! targets below, but makes no promise, so every other build returns to a loop.

fn main() {
    println!("cargo::rustc-check-cfg=cfg(threaded, native)");
    let variable = |name: &str| std::env::var(name).unwrap_or_default();
    let is_optimized = matches!(&*variable("OPT_LEVEL"), "2" | "3" | "s" | "z");
    let is_known_target = matches!(&*variable("CARGO_CFG_TARGET_ARCH"), "x86_64" | "aarch64");
    let is_instrumented = ["CARGO_CFG_SANITIZE", "CARGO_CFG_FUZZING", "CARGO_CFG_DEBUG_ASSERTIONS"]
        .iter()
        .any(|name| std::env::var_os(name).is_some());
    if is_optimized && is_known_target && !is_instrumented && variable("CARGO_FEATURE_LOOP_DISPATCH").is_empty() {
        println!("cargo::rustc-cfg=threaded");
    }
    if is_known_target && ["CARGO_FEATURE_NATIVE", "CARGO_CFG_UNIX"].iter().all(|name| std::env::var_os(name).is_some())
    {
        println!("cargo::rustc-cfg=native");
    }
    println!("cargo::rerun-if-changed=build.rs");
}
