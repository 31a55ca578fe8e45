//! Links wasi-libc, for PCRE2. Only functions that ask nothing of a system are taken from it. Among them are `exp`,
//! `log` and `pow`, which are more accurate than the ones that Rust has for this target.

use std::env;

fn main() {
    println!("cargo::rerun-if-env-changed=WASI_LIB");
    if let (Ok("wasm"), Ok(folder)) = (env::var("CARGO_CFG_TARGET_FAMILY").as_deref(), env::var("WASI_LIB")) {
        println!("cargo::rustc-link-search=native={folder}");
        println!("cargo::rustc-link-lib=static=c");
    }
}
