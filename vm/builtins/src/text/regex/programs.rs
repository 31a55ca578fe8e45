//! Compiles patterns, and keeps them in a cache whose size follows the memory limit.

use super::pcre::{Code, Error};
use newt_vm::{Outcome, Vm};
use rustc_hash::FxHashMap;
use std::rc::Rc;

/// PCRE2 gives up well before this, unless nearly all of the pattern is comment.
const LONGEST_PATTERN: usize = 256 << 10;
const LARGEST_CACHE: usize = 64 << 20;
/// An estimate of what PCRE2 needs while it compiles.
const SCRATCH_PER_BYTE: usize = 32;
const COMPILED_BYTES_PER_STEP: usize = 16;

/// What a pattern is compiled for.
#[derive(Clone, Copy, PartialEq)]
struct Variant {
    options: u32,
    /// Under a limit on time or steps, a search reports its progress, and so can be stopped.
    is_limited: bool,
}

type Variants = Vec<(Variant, Rc<Code>)>;

#[derive(Default)]
struct Cache {
    by_pattern: FxHashMap<Box<[u8]>, Variants>,
    bytes: usize,
}

fn compile(vm: &mut Vm, pattern: &[u8], variant: Variant) -> Outcome<Code> {
    let compiled = if pattern.len() > LONGEST_PATTERN {
        Err((Error::TOO_LARGE, 0))
    } else {
        vm.reserve(pattern.len() * SCRATCH_PER_BYTE)?;
        match Code::compile(pattern, variant.options, variant.is_limited) {
            // The reports take room. Only in the sandbox is a bounded search worth more than the pattern.
            Err((Error::TOO_LARGE, _)) if variant.is_limited && !vm.options.sandbox => {
                Code::compile(pattern, variant.options, false)
            }
            compiled => compiled,
        }
    };
    compiled.map_err(|(error, offset)| vm.failure(&format!("PCRE compilation error: {error} at offset {offset}")))
}

pub fn program(vm: &mut Vm, pattern: &[u8], options: u32) -> Outcome<Rc<Code>> {
    vm.charge_bytes(pattern.len())?;
    let variant = Variant { options, is_limited: vm.options.timeout.is_some() || vm.options.max_steps.is_some() };
    let known = vm.state::<Cache>().by_pattern.get(pattern).and_then(|all| all.iter().find(|it| it.0 == variant));
    if let Some((_, code)) = known {
        return Ok(code.clone());
    }
    let code = Rc::new(compile(vm, pattern, variant)?);
    vm.charge((code.bytes() / COMPILED_BYTES_PER_STEP) as u64)?;
    let room = vm.options.max_memory.map_or(LARGEST_CACHE, |most| LARGEST_CACHE.min(most / 4));
    let cache = vm.state::<Cache>();
    if cache.bytes > room {
        *cache = Cache::default();
    }
    cache.bytes += pattern.len() + code.bytes();
    cache.by_pattern.entry(pattern.into()).or_default().push((variant, code.clone()));
    Ok(code)
}
