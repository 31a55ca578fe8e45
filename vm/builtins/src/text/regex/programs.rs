//! Compiles patterns, and keeps the programs in a cache whose size follows the memory limit.

use super::pcre::{self, Dialect};
use fancy_regex::{BytesMode, CompileError, Expr, Regex, RegexBuilder};
use newt_vm::{Outcome, Vm};
use rustc_hash::FxHashMap;
use std::cell::Cell;
use std::rc::Rc;

// The flags "imsxa" of a Regex.
const CASELESS: u8 = 1;
const MULTILINE: u8 = 1 << 1;
const DOT_ALL: u8 = 1 << 2;
const EXTENDED: u8 = 1 << 3;
pub const ASCII: u8 = 1 << 4;
pub const FLAGS: u8 = (1 << 5) - 1;

// What one search adds to them.
pub const ENDS_IN_NEWLINE: u8 = 1 << 5;
pub const AT_END: u8 = 1 << 6;
pub const NOT_EMPTY: u8 = 1 << 7;

/// PCRE gives up well before either of these.
const LONGEST_PATTERN: usize = 256 << 10;
const MOST_STATES: u64 = 1 << 24;
const TOO_LARGE: &str = "regular expression is too large";
const LARGEST_AUTOMATON: usize = 64 << 20;
const LARGEST_CACHE: usize = 128 << 20;

// The engine does not say how much memory it takes, so these are estimates.
const COMPILING_BYTES_PER_BYTE: usize = 300;
const BYTES_PER_PROGRAM: usize = 32 << 10;
const BYTES_PER_STATE: u64 = 1 << 10;
/// A class such as `\w` can be as large as this many literals, unless it is for ASCII alone.
const STATES_PER_CLASS: u64 = 24;
const COMPILED_BYTES_PER_STEP: usize = 16;
const SCRATCH_PER_BYTE_SEARCHED: usize = 32;
/// Many short searches fill no more than this. One long search may also leave a stack of its own size.
const LARGEST_STATE_TABLES: usize = 4 << 20;

/// What a program is compiled for, besides its pattern.
#[derive(Clone, Copy, PartialEq)]
pub struct Variant {
    pub options: u8,
    pub most_backtracks: u64,
}

pub struct Program {
    pub regex: Regex,
    /// See [`pcre::Translation::group_numbers`].
    group_numbers: Vec<usize>,
    /// The size of the pattern with its counted repetitions written out. Each byte searched may visit each state.
    pub states: u64,
    /// Whether some part can match text of any length.
    pub is_unbounded: bool,
    compiled_bytes: usize,
    scratch_bytes: Cell<usize>,
}

impl Program {
    pub fn group_count(&self) -> usize {
        self.group_numbers.iter().copied().max().unwrap_or(0)
    }

    /// Pairs what the engine has for each of its groups, the whole match first, with the group's number in Julia.
    pub fn numbered<T>(&self, groups: impl Iterator<Item = Option<T>>) -> impl Iterator<Item = (usize, T)> {
        [0].iter().chain(&self.group_numbers).zip(groups).filter_map(|(&number, group)| Some((number, group?)))
    }

    /// Accounts for the memory that the engine keeps after searching this many bytes.
    pub fn note_search(&self, vm: &mut Vm, searched: usize) {
        if vm.options.max_memory.is_some() {
            let (before, used) = (self.scratch_bytes.get(), searched.saturating_mul(SCRATCH_PER_BYTE_SEARCHED));
            self.scratch_bytes.set(before.saturating_add(used).min(LARGEST_STATE_TABLES).max(used).max(before));
            grow_cache(vm, self.scratch_bytes.get() - before);
        }
    }
}

type Variants = Vec<(Variant, Option<Rc<Program>>)>;

#[derive(Default)]
struct Cache {
    by_pattern: FxHashMap<Box<[u8]>, Variants>,
    bytes: usize,
}

/// Counts more bytes, and empties the cache if that makes it too large.
fn grow_cache(vm: &mut Vm, bytes: usize) {
    let most_bytes = vm.options.max_memory.map_or(LARGEST_CACHE, |limit| limit / 4);
    let cache = vm.state::<Cache>();
    cache.bytes = cache.bytes.saturating_add(bytes);
    if cache.bytes > most_bytes {
        *cache = Cache::default();
    }
}

/// The program for a pattern, or `None` if it can never match.
pub fn program(vm: &mut Vm, pattern: &[u8], variant: Variant) -> Outcome<Option<Rc<Program>>> {
    let variants = vm.state::<Cache>().by_pattern.get(pattern);
    if let Some((_, program)) = variants.and_then(|variants| variants.iter().find(|cached| cached.0 == variant)) {
        return Ok(program.clone());
    }
    let size_limit = vm.options.max_memory.map_or(LARGEST_AUTOMATON, |limit| LARGEST_AUTOMATON.min(limit / 32));
    let compiled = match str::from_utf8(pattern) {
        Ok(text) if text.len() > LONGEST_PATTERN => Err(TOO_LARGE.into()),
        Ok(text) => {
            vm.reserve(text.len() * COMPILING_BYTES_PER_BYTE)?;
            vm.charge(1000 + 16 * text.len() as u64)?;
            compile(text, variant, size_limit)
        }
        Err(_) => Err("the pattern is not valid UTF-8".into()),
    };
    let bytes = compiled.iter().flatten().map(|program| program.compiled_bytes).sum::<usize>();
    vm.spend((bytes / COMPILED_BYTES_PER_STEP) as u64);
    // A short pattern can take long to compile, whether or not that succeeds.
    vm.refuel()?;
    let program = compiled.map_err(|reason| vm.failure(&format!("PCRE compilation error: {reason}")))?.map(Rc::new);
    vm.state::<Cache>().by_pattern.entry(pattern.into()).or_default().push((variant, program.clone()));
    grow_cache(vm, BYTES_PER_PROGRAM + pattern.len() + bytes);
    Ok(program)
}

fn compile(pattern: &str, variant: Variant, size_limit: usize) -> Result<Option<Program>, String> {
    let has = |option: u8| variant.options & option != 0;
    let dialect = Dialect { is_extended: has(EXTENDED), is_ascii: has(ASCII), ends_in_newline: has(ENDS_IN_NEWLINE) };
    let pcre::Translation { pattern: translated, group_numbers } = pcre::translate(pattern, dialect);
    // A pattern that does not parse is left for the builder to report.
    let expr = Expr::parse_tree(&translated).map_or(Expr::Empty, |tree| tree.expr);
    let compiled_states = states(&expr, if has(ASCII) { 1 } else { STATES_PER_CLASS });
    let compiled_bytes = compiled_states.saturating_mul(BYTES_PER_STATE).min(size_limit as u64) as usize;
    let (states, is_unbounded) = (states(&expr, 1), is_unbounded(&expr));
    if states > MOST_STATES {
        return Err(TOO_LARGE.into());
    }
    let built = RegexBuilder::new(&if has(AT_END) { format!("(?:{translated})\\z") } else { translated })
        .case_insensitive(has(CASELESS))
        .multi_line(has(MULTILINE))
        .dot_matches_new_line(has(DOT_ALL))
        .bytes_mode(if has(ASCII) { BytesMode::Ascii } else { BytesMode::UnicodeBytes })
        .find_not_empty(has(NOT_EMPTY))
        .delegate_size_limit(size_limit)
        .backtrack_limit(variant.most_backtracks as usize)
        .build();
    match built {
        Ok(regex) => Ok(Some(Program {
            regex,
            group_numbers,
            states,
            is_unbounded,
            compiled_bytes,
            scratch_bytes: Cell::new(0),
        })),
        // The position is left out, as it is one in the translated pattern.
        Err(fancy_regex::Error::ParseError(_, reason)) => Err(reason.to_string()),
        Err(fancy_regex::Error::CompileError(reason)) => match &*reason {
            CompileError::PatternCanNeverMatch => Ok(None),
            CompileError::FeatureNotYetSupported(feature) => Err(format!("this is not supported by Newt: {feature}")),
            _ => Err(reason.to_string()),
        },
        Err(error) => Err(error.to_string()),
    }
}

fn states(expr: &Expr, per_class: u64) -> u64 {
    let inner = expr.children_iter().map(|child| states(child, per_class)).fold(0, u64::saturating_add).max(1);
    match *expr {
        Expr::Repeat { lo, hi: usize::MAX, .. } => inner.saturating_mul(lo.max(1) as u64),
        Expr::Repeat { hi, .. } => inner.saturating_mul(hi as u64),
        Expr::Delegate { .. } => per_class,
        _ => inner,
    }
}

fn is_unbounded(expr: &Expr) -> bool {
    matches!(expr, Expr::Repeat { hi: usize::MAX, .. } | Expr::SubroutineCall(_))
        || expr.children_iter().any(is_unbounded)
}
