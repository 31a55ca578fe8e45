//! Regular expressions. Each intrinsic starts with a pattern and its options; compiled programs are kept in a cache.

use super::pcre::{self, Dialect};
use super::{NOTHING, count};
use crate::errors::{Outcome, Unwind};
use crate::intrinsics::{Intrinsic, Returns};
use crate::types::TypeId;
use crate::value::Value;
use crate::vm::Vm;
use fancy_regex::{BytesMode, CompileError, Regex, RegexBuilder, RegexInput};
use rustc_hash::FxHashMap;
use smallvec::SmallVec;
use std::rc::Rc;

pub(in crate::intrinsics) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("regex_check", 2, NOTHING, |vm, args| program(vm, args, b"", 0).map(|_| Value::NOTHING)),
    Intrinsic::effect("regex_names", 2, Returns::Vector(TypeId::STRING), regex_names),
    Intrinsic::effect("regex_search", 8, Returns::Vector(TypeId::INT64), regex_search),
];

// The flags "imsxa" of a Regex.
const CASELESS: u8 = 1;
const MULTILINE: u8 = 1 << 1;
const DOT_ALL: u8 = 1 << 2;
const EXTENDED: u8 = 1 << 3;
const ASCII: u8 = 1 << 4;
const FLAGS: u8 = (1 << 5) - 1;

// What one search adds to them.
const ENDS_IN_NEWLINE: u8 = 1 << 5;
const AT_END: u8 = 1 << 6;
const NOT_EMPTY: u8 = 1 << 7;

/// A longer subject is not scanned to see whether it is ASCII, since it may be searched many times.
const LONGEST_SCANNED_SUBJECT: usize = 2048;
const LARGEST_AUTOMATON: usize = 64 << 20;
const MOST_CACHED_PATTERNS: usize = 256;
/// Under a memory limit, this many programs are kept and share it.
const MOST_CACHED_UNDER_LIMIT: usize = 32;
const MOST_BACKTRACKS: usize = 10_000_000;

struct Compiled {
    regex: Regex,
    /// See [`pcre::Translation::group_numbers`].
    group_numbers: Vec<usize>,
}

impl Compiled {
    fn group_count(&self) -> usize {
        self.group_numbers.iter().copied().max().unwrap_or(0)
    }

    /// Pairs what the engine has for each of its groups, the whole match first, with the group's number in Julia.
    fn numbered<T>(&self, groups: impl Iterator<Item = Option<T>>) -> impl Iterator<Item = (usize, T)> {
        [0].iter().chain(&self.group_numbers).zip(groups).filter_map(|(&number, group)| Some((number, group?)))
    }
}

/// `None` is a program that can never match.
type Program = Option<Rc<Compiled>>;

#[derive(Default)]
struct Cache(FxHashMap<Box<[u8]>, Vec<(u8, Program)>>);

fn compile(pattern: &str, options: u8, size_limit: usize) -> fancy_regex::Result<Program> {
    let has = |option: u8| options & option != 0;
    let dialect = Dialect { is_extended: has(EXTENDED), is_ascii: has(ASCII), ends_in_newline: has(ENDS_IN_NEWLINE) };
    let pcre::Translation { pattern: translated, group_numbers } = pcre::translate(pattern, dialect);
    let built = RegexBuilder::new(&if has(AT_END) { format!("(?:{translated})\\z") } else { translated })
        .case_insensitive(has(CASELESS))
        .multi_line(has(MULTILINE))
        .dot_matches_new_line(has(DOT_ALL))
        .bytes_mode(if has(ASCII) { BytesMode::Ascii } else { BytesMode::UnicodeBytes })
        .find_not_empty(has(NOT_EMPTY))
        .delegate_size_limit(size_limit)
        .backtrack_limit(MOST_BACKTRACKS)
        .build();
    match built {
        Err(fancy_regex::Error::CompileError(error)) if matches!(*error, CompileError::PatternCanNeverMatch) => {
            Ok(None)
        }
        built => built.map(|regex| Some(Rc::new(Compiled { regex, group_numbers }))),
    }
}

/// Whether a pattern names nothing outside ASCII, so that on ASCII text the `a` flag makes no difference.
fn is_plain_ascii(pattern: &[u8]) -> bool {
    let names_a_code = |pair: &[u8]| pair[0] == b'\\' && matches!(pair[1], b'p' | b'P' | b'x' | b'X' | b'u' | b'U');
    pattern.is_ascii() && !pattern.windows(2).any(names_a_code)
}

/// The program that searches `subject`. One for ASCII alone compiles many times faster than one for all of Unicode.
fn program(vm: &mut Vm, args: &[Value], subject: &[u8], search_options: u8) -> Outcome<Program> {
    let (pattern, mut options) = (vm.string_arg(args[0])?, vm.int_arg(args[1])? as u8 & FLAGS | search_options);
    if subject.len() <= LONGEST_SCANNED_SUBJECT && subject.is_ascii() && is_plain_ascii(&pattern) {
        options |= ASCII;
    }
    if subject.ends_with(b"\n") {
        options |= ENDS_IN_NEWLINE;
    }
    let variants = vm.state::<Cache>().0.get(&*pattern);
    if let Some((_, program)) = variants.and_then(|variants| variants.iter().find(|variant| variant.0 == options)) {
        return Ok(program.clone());
    }
    vm.charge(1000 + pattern.len() as u64)?;
    let (most_cached, size_limit) = match vm.options.max_memory {
        Some(limit) => (MOST_CACHED_UNDER_LIMIT, limit / MOST_CACHED_UNDER_LIMIT),
        None => (MOST_CACHED_PATTERNS, LARGEST_AUTOMATON),
    };
    let compiled = match str::from_utf8(&pattern) {
        Ok(text) => compile(text, options, size_limit).map_err(|error| describe(&error)),
        Err(_) => Err("the pattern is not valid UTF-8".into()),
    };
    let program = compiled.map_err(|reason| vm.failure(&format!("PCRE compilation error: {reason}")))?;
    let cache = &mut vm.state::<Cache>().0;
    if cache.len() >= most_cached {
        cache.clear();
    }
    cache.entry((*pattern).into()).or_default().push((options, program.clone()));
    Ok(program)
}

/// Leaves out the position, which is one in the translated pattern.
fn describe(error: &fancy_regex::Error) -> String {
    match error {
        fancy_regex::Error::ParseError(_, reason) => reason.to_string(),
        fancy_regex::Error::CompileError(reason) => match &**reason {
            CompileError::FeatureNotYetSupported(feature) => format!("this is not supported by Newt: {feature}"),
            _ => reason.to_string(),
        },
        _ => error.to_string(),
    }
}

/// `(pattern, options)`: the name of each group, or "".
fn regex_names(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut names = Vec::new();
    let program = program(vm, args, b"", 0)?;
    if let Some(program) = &program {
        names.resize(program.group_count() + 1, "");
        program.numbered(program.regex.capture_names()).for_each(|(number, name)| names[number] = name);
    }
    vm.new_string_vector(names.into_iter().skip(1))
}

/// `(pattern, options, span, index, mode, with_groups)`, as `regex_bounds` in the library describes.
fn regex_search(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (subject, start) = (vm.span_arg(&args[2..])?, (vm.int_arg(args[5])? as usize).wrapping_sub(1));
    if start > subject.len() {
        return Err(vm.error("BoundsError", &[args[2], args[5]]));
    }
    let (is_anchored, mode_options) = match vm.int_arg(args[6])? {
        0 => (false, 0),
        1 => (true, 0),
        2 => (false, AT_END),
        _ => (true, NOT_EMPTY),
    };
    let mut bounds = SmallVec::<[Value; 16]>::new();
    let mut reached = subject.len();
    if let Some(program) = program(vm, args, &subject, mode_options)? {
        let regex = &program.regex;
        let input = RegexInput::new(&*subject).from_pos(start).anchored(is_anchored);
        let indices = |found: fancy_regex::MatchBytes| [count(found.start() + 1), count(found.end() + 1)];
        if vm.bool_arg(args[7])? && regex.captures_len() > 1 {
            if let Some(groups) = regex.captures_input(input).map_err(|error| search_failure(vm, &error))? {
                bounds.resize(2 * (program.group_count() + 1), count(0));
                for (number, found) in program.numbered(groups.iter()) {
                    bounds[2 * number..][..2].copy_from_slice(&indices(found));
                }
            }
        } else {
            let found = regex.find_input(input).map_err(|error| search_failure(vm, &error))?;
            bounds.extend(found.into_iter().flat_map(indices));
        }
        reached = bounds.get(1).map_or(reached, |end| end.bits() as usize);
    }
    vm.charge(1 + reached.saturating_sub(start) as u64 / 16)?;
    vm.new_vector(TypeId::INT64, &bounds)
}

fn search_failure(vm: &mut Vm, error: &fancy_regex::Error) -> Unwind {
    vm.charge(MOST_BACKTRACKS as u64).err().unwrap_or_else(|| vm.failure(&format!("PCRE.exec error: {error}")))
}
