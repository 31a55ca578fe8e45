//! Newt as a WebAssembly module. Each instance has one VM, and serves the requests of the JavaScript in `../js`.
#![cfg(target_family = "wasm")]

mod allocator;
mod diagnostics;
mod exports;
mod session;
mod values;
