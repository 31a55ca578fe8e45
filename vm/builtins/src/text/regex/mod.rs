//! Searching with regular expressions. Each intrinsic starts with a pattern and its options.
//!
//! The engine cannot be interrupted, but it can be told how often to backtrack. So a search is a series of attempts,
//! each allowed more than the last, and never more than the time and steps that are left would pay for.

mod pcre;
mod programs;

use super::count;
use crate::text::{new_string_vector, span_arg};
use fancy_regex::{Error, RegexInput, RuntimeError};
use newt_vm::returns::NOTHING;
use newt_vm::{Intrinsic, Limit, Outcome, Returns, TypeId, Unwind, Value, Vm};
use programs::{ASCII, AT_END, ENDS_IN_NEWLINE, FLAGS, NOT_EMPTY, Program, Variant, program};
use smallvec::SmallVec;
use std::rc::Rc;
use std::time::Duration;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("regex_check", 2, NOTHING, |vm, args| any_program(vm, args).map(|_| Value::NOTHING)),
    Intrinsic::effect("regex_names", 2, Returns::Vector(TypeId::STRING), regex_names),
    Intrinsic::effect("regex_search", 8, Returns::Vector(TypeId::INT64), regex_search),
];

/// A longer subject is not scanned to see whether it is ASCII, since it may be searched many times.
const LONGEST_SCANNED_SUBJECT: usize = 2048;
const FIRST_BACKTRACKS: u64 = 1 << 20;
const FIRST_BACKTRACKS_UNDER_LIMIT: u64 = 1 << 8;
const BACKTRACK_GROWTH: u64 = 8;
/// PCRE's own limit, past which a search is an error.
const MOST_BACKTRACKS: u64 = 10_000_000;
/// Between two backtracks the engine may read the rest of the subject. It seldom does, so that is priced low.
const REREAD_BYTES_PER_STEP: u64 = 1 << 10;
/// Nor is each state often visited for each byte.
const STATE_VISITS_PER_STEP: u64 = 1 << 10;

type Bounds = SmallVec<[Value; 16]>;

/// Whether a pattern names nothing outside ASCII, so that on ASCII text the `a` flag makes no difference.
fn is_plain_ascii(pattern: &[u8]) -> bool {
    let names_a_code = |pair: &[u8]| pair[0] == b'\\' && matches!(pair[1], b'p' | b'P' | b'x' | b'X' | b'u' | b'U');
    pattern.is_ascii() && !pattern.windows(2).any(names_a_code)
}

fn is_limited(vm: &Vm) -> bool {
    vm.options.timeout.is_some() || vm.options.max_steps.is_some()
}

/// What the first attempt on `subject` needs. A program for ASCII alone compiles many times faster.
fn first_variant(vm: &mut Vm, pattern: &[u8], flags: Value, subject: &[u8]) -> Outcome<Variant> {
    let mut options = vm.int_arg(flags)? as u8 & FLAGS;
    vm.charge_elements(pattern.len())?;
    if subject.len() <= LONGEST_SCANNED_SUBJECT && subject.is_ascii() && is_plain_ascii(pattern) {
        options |= ASCII;
    }
    if subject.ends_with(b"\n") {
        options |= ENDS_IN_NEWLINE;
    }
    let most_backtracks = if is_limited(vm) { FIRST_BACKTRACKS_UNDER_LIMIT } else { FIRST_BACKTRACKS };
    Ok(Variant { options, most_backtracks })
}

fn any_program(vm: &mut Vm, args: &[Value]) -> Outcome<Option<Rc<Program>>> {
    let pattern = vm.string_arg(args[0])?;
    let variant = first_variant(vm, &pattern, args[1], b"")?;
    program(vm, &pattern, variant)
}

/// `(pattern, options)`: the name of each group, or "".
fn regex_names(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut names = Vec::new();
    let program = any_program(vm, args)?;
    if let Some(program) = &program {
        names.resize(program.group_count() + 1, "");
        program.numbered(program.regex.capture_names()).for_each(|(number, name)| names[number] = name);
    }
    new_string_vector(vm, names.into_iter().skip(1))
}

/// `(pattern, options, span, index, mode, with_groups)`, as `regex_bounds` in the library describes.
fn regex_search(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (subject, start) = (span_arg(vm, &args[2..])?, (vm.int_arg(args[5])? as usize).wrapping_sub(1));
    let Some(ahead) = subject.len().checked_sub(start) else {
        return Err(vm.error("BoundsError", &[args[2], args[5]]));
    };
    let (is_anchored, mode_options) = match vm.int_arg(args[6])? {
        0 => (false, 0),
        1 => (true, 0),
        2 => (false, AT_END),
        _ => (true, NOT_EMPTY),
    };
    let (pattern, with_groups) = (vm.string_arg(args[0])?, vm.bool_arg(args[7])?);
    let mut variant = first_variant(vm, &pattern, args[1], &subject)?;
    variant.options |= mode_options;
    while let Some(program) = program(vm, &pattern, variant)? {
        let visits = |bytes: usize| program.states.saturating_mul(bytes as u64 + 1) / STATE_VISITS_PER_STEP;
        if vm.steps_left().is_some_and(|left| left < visits(ahead)) {
            return Err(Unwind::Limit(Limit::Steps));
        }
        let time_before = vm.time_left();
        let found = attempt(&program, RegexInput::new(&*subject).from_pos(start).anchored(is_anchored), with_groups);
        let end = found.as_ref().ok().and_then(|bounds| bounds.get(1));
        let searched = end.map_or(ahead, |end| (end.bits() as usize).saturating_sub(start));
        match found {
            Err(Error::RuntimeError(RuntimeError::BacktrackLimitExceeded))
                if variant.most_backtracks < MOST_BACKTRACKS =>
            {
                let steps_each = 1 + if program.is_unbounded { ahead as u64 / REREAD_BYTES_PER_STEP } else { 0 };
                variant.most_backtracks = next_backtracks(vm, variant.most_backtracks, steps_each, time_before)?;
                program.note_search(vm, searched.min(variant.most_backtracks as usize));
            }
            _ => {
                program.note_search(vm, searched);
                vm.charge(1 + searched as u64 / 16 + visits(searched))?;
                if ahead > LONGEST_SCANNED_SUBJECT && time_before.is_some() {
                    // The engine may have read far past the match.
                    vm.refuel()?;
                }
                let bounds = found.map_err(|error| search_failure(vm, &error))?;
                return vm.new_vector(TypeId::INT64, &bounds);
            }
        }
    }
    vm.new_vector(TypeId::INT64, &[])
}

/// The start and end of the match, and of each group if they are wanted. Empty if there is no match.
fn attempt(program: &Program, input: RegexInput<[u8]>, with_groups: bool) -> Result<Bounds, Error> {
    let indices = |found: fancy_regex::MatchBytes| [count(found.start() + 1), count(found.end() + 1)];
    let mut bounds = Bounds::new();
    if !with_groups || program.regex.captures_len() == 1 {
        bounds.extend(program.regex.find_input(input)?.into_iter().flat_map(indices));
    } else if let Some(groups) = program.regex.captures_input(input)? {
        bounds.resize(2 * (program.group_count() + 1), count(0));
        for (number, found) in program.numbered(groups.iter()) {
            bounds[2 * number..][..2].copy_from_slice(&indices(found));
        }
    }
    Ok(bounds)
}

/// Pays for an attempt that used up `tried` backtracks, and gives the number for the next.
fn next_backtracks(vm: &mut Vm, tried: u64, steps_each: u64, time_before: Option<Duration>) -> Outcome<u64> {
    vm.charge(tried * steps_each)?;
    let by_steps = vm.steps_left().map_or(u64::MAX, |left| left / steps_each);
    let by_time = time_before.zip(vm.time_left()).map_or(u64::MAX, |(before, left)| {
        let taken = before.saturating_sub(left).max(Duration::from_nanos(1));
        (tried as f64 * left.div_duration_f64(taken)) as u64
    });
    // The next attempt starts over, so it is pointless unless it can get further.
    match (by_steps <= tried, by_time <= tried) {
        (true, _) => Err(Unwind::Limit(Limit::Steps)),
        (_, true) => Err(Unwind::Limit(Limit::Time)),
        _ => Ok((tried * BACKTRACK_GROWTH).min(MOST_BACKTRACKS).min(by_steps).min(by_time)),
    }
}

fn search_failure(vm: &mut Vm, error: &Error) -> Unwind {
    vm.charge(MOST_BACKTRACKS).err().unwrap_or_else(|| vm.failure(&format!("PCRE.exec error: {error}")))
}
