//! Compiles `stdlib/` into the image that the binary embeds. A statement that does not compile fails the build.

use std::error::Error;
use std::hash::{DefaultHasher, Hasher};
use std::path::{Path, PathBuf};
use std::{env, fs};

use newt_compiler::library::{Cache, Folder, Image};

fn main() -> Result<(), Box<dyn Error>> {
    println!("cargo::rerun-if-changed=stdlib");
    let out = PathBuf::from(env::var_os("OUT_DIR").ok_or("OUT_DIR is not set")?);
    if env::var("TARGET")?.ends_with("linux-gnu") && env::var_os("CARGO_CFG_SANITIZE").is_none() {
        // Relocating a position-independent executable takes a quarter of the time of a short script.
        println!("cargo::rustc-link-arg-bins=-no-pie");
        // In a release build a panic aborts, so nothing reads the tables for unwinding, which take over half a megabyte.
        if env::var("PROFILE")? == "release" {
            let script = out.join("discard.ld");
            fs::write(&script, "SECTIONS { /DISCARD/ : { *(.eh_frame) } } INSERT AFTER .text;")?;
            println!("cargo::rustc-link-arg-bins=-T{}", script.display());
        }
    }

    // This program is little but the compiler, so its bytes identify the compiler.
    let mut identity = DefaultHasher::new();
    identity.write(&fs::read(env::current_exe()?)?);
    let compiler = format!("{:016x}", identity.finish());
    println!("cargo::rustc-env=NEWT_COMPILER_IDENTITY={compiler}");

    let cache = Cache { directory: out.join("cache"), compiler };
    let image = Image::link(&Folder::scan(Path::new("stdlib"))?.compile(Some(&cache))?);
    for problem in &image.problems {
        println!("cargo::error=stdlib/{problem}");
    }
    identity.write(&image.bytes);
    println!("cargo::rustc-env=NEWT_BUILD_IDENTITY={:016x}", identity.finish());
    Ok(fs::write(out.join("library.image"), image.bytes)?)
}
