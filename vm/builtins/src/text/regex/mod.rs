//! Searching with regular expressions, by PCRE2. Options are PCRE2's bits.

mod pcre;
mod programs;

use super::{count, new_string_vector, span_arg};
use newt_vm::returns::{NOTHING, STRING};
use newt_vm::{Intrinsic, Outcome, Returns, TypeId, Unwind, Value, Vm};
use pcre::{ANCHORS, Code, Error, Searcher};
use programs::program;
use smallvec::SmallVec;
use std::rc::Rc;

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("regex_check", 2, NOTHING, |vm, args| program_arg(vm, args, 0).map(|_| Value::NOTHING)),
    Intrinsic::effect("regex_names", 2, Returns::Vector(TypeId::STRING), regex_names),
    Intrinsic::effect("regex_search", 8, Returns::Vector(TypeId::INT64), regex_search),
    Intrinsic::effect("regex_error_text", 1, STRING, regex_error_text),
];

/// A search that outgrows the usual stack starts over on a larger one, which is then given back.
const USUAL_STACK_BYTES: usize = 1 << 20;
const STACK_GROWTH: usize = 4;
const LARGEST_STACK_BYTES: usize = 256 << 20;

/// Work is counted in bytes of the subject gone over.
const WORK_PER_STEP: usize = 32;
const WORK_PER_ITEM: usize = 4;
const WORK_BETWEEN_CHARGES: usize = 1 << 12;
/// A back reference can read all of the subject and fail without moving. It seldom does, so that is priced low.
const REREAD_BYTES_PER_WORK: usize = 1 << 10;

type Bounds = SmallVec<[Value; 16]>;

#[derive(Default)]
struct UsualSearcher(Option<Searcher>);

struct Search<'a> {
    code: &'a Code,
    subject: &'a [u8],
    start: usize,
    options: u32,
    with_groups: bool,
}

fn program_arg(vm: &mut Vm, args: &[Value], more_options: u32) -> Outcome<Rc<Code>> {
    let (pattern, options) = (vm.string_arg(args[0])?, vm.int_arg(args[1])? as u32);
    program(vm, &pattern, options | more_options)
}

/// `(pattern, options)`: the name of each group, or "".
fn regex_names(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let code = program_arg(vm, args, 0)?;
    new_string_vector(vm, code.group_names())
}

/// `(pattern, options, span, index, search_options, with_groups)`, as `regex_bounds` in the library describes.
fn regex_search(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (subject, start) = (span_arg(vm, &args[2..])?, vm.size_arg(args[5])?.wrapping_sub(1));
    if start > subject.len() {
        return Err(vm.error("BoundsError", &[args[2], args[5]]));
    }
    let (options, with_groups) = (vm.int_arg(args[6])? as u32, vm.bool_arg(args[7])?);
    // PCRE2's machine code takes anchors only when it is compiled.
    let code = program_arg(vm, args, options & ANCHORS)?;
    let search = Search { code: &code, subject: &subject, start, options, with_groups };
    let usual = vm.state::<UsualSearcher>().0.take().map_or_else(|| Searcher::new(USUAL_STACK_BYTES), Ok);
    let mut usual = usual.map_err(|error| search_failure(vm, error))?;
    let mut found = attempt(vm, &mut usual, &search)?;
    vm.state::<UsualSearcher>().0 = Some(usual);
    let mut stack_bytes = USUAL_STACK_BYTES;
    while found.as_ref().is_err_and(|error| error.wants_more_stack()) && stack_bytes < LARGEST_STACK_BYTES {
        stack_bytes *= STACK_GROWTH;
        vm.reserve(stack_bytes)?;
        let mut larger = Searcher::new(stack_bytes).map_err(|error| search_failure(vm, error))?;
        found = attempt(vm, &mut larger, &search)?;
    }
    let bounds = found.map_err(|error| search_failure(vm, error))?;
    let end = bounds.get(1).map_or(subject.len(), |end| end.bits() as usize);
    let is_anchored = bounds.is_empty() && options & pcre2_sys::PCRE2_ANCHORED != 0;
    vm.charge(1 + if is_anchored { 0 } else { (end.saturating_sub(start) / WORK_PER_STEP) as u64 })?;
    vm.new_vector(TypeId::INT64, &bounds)
}

/// Searches once, and pays for the progress that the pattern reports.
fn attempt(vm: &mut Vm, searcher: &mut Searcher, search: &Search) -> Outcome<Result<Bounds, Error>> {
    let rereads = if search.code.has_back_references() { search.subject.len() / REREAD_BYTES_PER_WORK } else { 0 };
    let (mut work, mut last_position, mut paid) = (0, search.start, Ok(()));
    let mut pay = |position: usize| {
        work += WORK_PER_ITEM + rereads + position.abs_diff(std::mem::replace(&mut last_position, position));
        if work >= WORK_BETWEEN_CHARGES && paid.is_ok() {
            paid = vm.charge((std::mem::take(&mut work) / WORK_PER_STEP) as u64);
        }
        paid.is_ok()
    };
    let found = searcher.search(search.code, search.subject, search.start, search.options, &mut pay);
    paid?;
    vm.spend((work / WORK_PER_STEP) as u64);
    let wanted = if search.with_groups { usize::MAX } else { 2 };
    Ok(found.map(|offsets| offsets.iter().take(wanted).map(|offset| count(offset.wrapping_add(1))).collect()))
}

/// `(code)`
fn regex_error_text(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let error = Error(vm.int_arg(args[0])?.clamp(-1000, 1000) as i32);
    vm.new_string(error.to_string().as_bytes())
}

fn search_failure(vm: &mut Vm, error: Error) -> Unwind {
    vm.failure(&format!("PCRE.exec error: {error}"))
}
