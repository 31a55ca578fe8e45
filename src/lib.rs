//! Newt runs Julia programs on a small register VM that starts in milliseconds. This crate embeds it in Rust.
//!
//! # Running code
//!
//! A [`Newt`] is one VM, with its own heap and its own `Main`. Any number can live in a process.
//!
//! ```
//! let mut newt = newt::Newt::new();
//! newt.run("hypotenuse(a, b) = sqrt(a^2 + b^2)")?;
//! assert_eq!(newt.call::<f64>("hypotenuse", (3, 4))?, 5.0);
//!
//! newt.set("words", vec!["pear", "fig"])?;
//! assert_eq!(newt.eval::<Vec<String>>("sort(words)")?, ["fig", "pear"]);
//! # Ok::<(), newt::Error>(())
//! ```
//!
//! # Holding values
//!
//! A [`Value`] keeps any Julia value alive, through collections, until it is dropped.
//!
//! ```
//! # let mut newt = newt::Newt::new();
//! newt.run("struct Point; x::Float64; y::Float64; end")?;
//! let point: newt::Value = newt.call("Point", (1, 2))?;
//! newt.run("GC.gc()")?;
//! assert_eq!(newt.context().property::<f64>(&point, "y")?, 2.0);
//! assert_eq!(newt.call::<String>("repr", (&point,))?, "Point(1.0, 2.0)");
//! # Ok::<(), newt::Error>(())
//! ```
//!
//! # Calling Rust from Julia
//!
//! ```
//! # let mut newt = newt::Newt::new();
//! newt.register("shout", |text: String, times: usize| text.to_uppercase() + &"!".repeat(times))?;
//! newt.register("port", |text: String| text.parse::<u16>())?;
//! assert_eq!(newt.eval::<String>(r#"shout("hi", 2)"#)?, "HI!!");
//! assert_eq!(newt.eval::<String>(r#"try port("x") catch e; e.msg end"#)?, "invalid digit found in string");
//! # Ok::<(), newt::Error>(())
//! ```
//!
//! # Errors, output and limits
//!
//! ```
//! use newt::{Error, Limit, Newt, Options};
//!
//! let mut newt = Newt::with_options(Options::new().sandbox(true).max_steps(1_000_000));
//! newt.capture_output();
//!
//! let Err(Error::Exception(exception)) = newt.run("print(1); f(v) = v[3]; f([1])") else { panic!() };
//! assert_eq!(exception.type_name, "BoundsError");
//! assert!(exception.trace.iter().any(|frame| frame.function == "f"));
//! assert_eq!(newt.take_output(), "1");
//!
//! assert!(matches!(newt.run("while true end"), Err(Error::Limit(Limit::Steps))));
//! ```
//!
//! # Stability
//!
//! What this crate documents follows semantic versioning. The crates `newt-bytecode`, `newt-compiler` and `newt-vm` are
//! its insides: they may change in any release, and none of their types appears here.
#![forbid(unsafe_code)]
#![warn(missing_docs, missing_debug_implementations)]
// Much is used only by the command line.
#![cfg_attr(target_family = "wasm", allow(dead_code, unused_imports))]

mod cache;
// Public only for the binary of this package.
#[cfg(not(target_family = "wasm"))]
#[doc(hidden)]
pub mod cli;
mod compile;
mod embed;
mod library;
#[cfg(feature = "pkg")]
mod package_jobs;
mod ship;
mod toplevel;
// Public only for `tools/wasm`.
#[cfg(target_family = "wasm")]
#[doc(hidden)]
pub mod web;

pub use compile::{CompileOptions, Compiled, compile_file};
pub use embed::{
    Arguments, Context, Error, Exception, Frame, FromJulia, HostFunction, IntoJulia, Limit, Newt, Options, Result,
    SyntaxError, Tier, Value,
};

/// Makes the Rust examples of the guides run as tests.
#[cfg(doctest)]
#[doc = include_str!("../docs/embedding.md")]
struct EmbeddingGuide;

#[cfg(doctest)]
#[doc = include_str!("../docs/architecture.md")]
struct ArchitectureGuide;
