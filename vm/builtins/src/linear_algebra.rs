//! Lends arrays to the kernels of `newt-algebra`.

use std::cell::Cell;
use std::time::Duration;

use newt_algebra::{Answer, Element, Job, Refusal, Routine, Window};
use newt_vm::{Intrinsic, Limit, Outcome, Returns, TypeId, Unwind, Value, Vm};
use smallvec::SmallVec;

use crate::system::console;
use crate::text::{choice_arg, count};

pub(crate) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("run_kernel", SETTINGS, Returns::Any, run_kernel).or_more(),
    Intrinsic::effect("minimum_degree_order", 2, Returns::Vector(TypeId::INT64), minimum_degree_order),
];

const SETTINGS: usize = 5;
const WINDOW_PARTS: usize = 7;
/// A kernel does about this many products in the time of one step of a program.
const PRODUCTS_PER_STEP: u64 = 64;
/// More than a core can do.
const MOST_PRODUCTS_PER_NANOSECOND: u64 = 128;

const ELEMENTS: &[(&str, Element)] = &[
    ("Float64", Element::Float64),
    ("Float32", Element::Float32),
    ("ComplexF64", Element::ComplexF64),
    ("ComplexF32", Element::ComplexF32),
];

const fn multiply(add: bool, lower: bool) -> Routine {
    Routine::Multiply { factor: [1.0, 0.0], add, lower }
}

const ROUTINES: &[(&str, Routine)] = &[
    ("multiply", multiply(false, false)),
    ("multiply_add", multiply(true, false)),
    ("multiply_lower", multiply(false, true)),
    ("multiply_add_lower", multiply(true, true)),
    ("solve_lower", Routine::Solve { upper: false, unit: false }),
    ("solve_upper", Routine::Solve { upper: true, unit: false }),
    ("solve_unit_lower", Routine::Solve { upper: false, unit: true }),
    ("solve_unit_upper", Routine::Solve { upper: true, unit: true }),
    ("lu", Routine::Lu),
    ("cholesky", Routine::Cholesky),
    ("qr", Routine::Qr),
    ("column_order", Routine::ColumnOrder),
    ("reflect", Routine::Reflect { adjoint: false }),
    ("reflect_adjoint", Routine::Reflect { adjoint: true }),
    ("tridiagonalize", Routine::Tridiagonalize),
    ("tridiagonal_eigen", Routine::TridiagonalEigen),
    ("svd", Routine::Svd),
    ("eigen", Routine::Eigen),
];

fn refused(vm: &mut Vm, refusal: Refusal) -> Unwind {
    match refusal {
        Refusal::Misfit => vm.message_error("ArgumentError", "the sizes given do not fit the arrays"),
        Refusal::OutOfMemory => vm.error("OutOfMemoryError", &[]),
    }
}

/// `(routine, element, threads, real factor, imaginary factor, windows...)`: the indices that the routine answers,
/// or the step at which it failed, or 0.
fn run_kernel(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let mut routine = choice_arg(vm, args[0], ROUTINES)?;
    if let Routine::Multiply { factor, .. } = &mut routine {
        *factor = [vm.float_arg(args[3])?, vm.float_arg(args[4])?];
    }
    let element = choice_arg(vm, args[1], ELEMENTS)?;
    let wanted_threads = vm.int_arg(args[2])?.max(1) as usize;
    let mut windows = SmallVec::<[Window; 4]>::new();
    for parts in args[SETTINGS..].as_chunks().0 {
        windows.push(window_arg(vm, element, parts)?);
    }
    let job = Job::new(routine, &windows).map_err(|refusal| refused(vm, refusal))?;
    vm.reserve(job.workspace)?;
    let threads = if job.gains_from_threads() { wanted_threads.min(console(vm).cores()) } else { 1 };
    let mut answer = Answer::Done;
    for piece in job.pieces() {
        pay_for(vm, &piece, threads)?;
        answer = piece.run(threads).map_err(|refusal| refused(vm, refusal))?;
    }
    match answer {
        Answer::Done => Ok(count(0)),
        Answer::Failed(step) => Ok(count(step + 1)),
        Answer::Indices(indices) => new_indices(vm, &indices),
    }
}

/// A kernel cannot be stopped, so one that would pass a limit does not begin.
fn pay_for(vm: &mut Vm, job: &Job, threads: usize) -> Outcome<()> {
    vm.charge(job.products / PRODUCTS_PER_STEP)?;
    let least_time = Duration::from_nanos(job.products / MOST_PRODUCTS_PER_NANOSECOND / threads as u64);
    let is_too_long = job.gains_from_threads() && vm.time_left().is_some_and(|left| left < least_time);
    if is_too_long { Err(Unwind::Limit(Limit::Time)) } else { Ok(()) }
}

/// `(array, offset, rows, columns, row step, column step, is conjugated)`
fn window_arg<'a>(vm: &mut Vm, element: Element, parts: &'a [Value; WINDOW_PARTS]) -> Outcome<Window<'a>> {
    let [array, numbers @ .., is_conjugated] = *parts;
    let mut integers = [0; WINDOW_PARTS - 2];
    for (integer, number) in integers.iter_mut().zip(numbers) {
        *integer = vm.int_arg(number)? as isize;
    }
    let [offset, rows, columns, row_step, column_step] = integers;
    // Not any bits are a `Bool`.
    if vm.element_type(array)? == TypeId::BOOL {
        return Err(refused(vm, Refusal::Misfit));
    }
    let bytes = vm.with_bytes_mut(array, std::ptr::from_mut)?;
    // SAFETY: the elements are plain data, which stay where they are until the intrinsic returns.
    let memory = unsafe { &*(bytes as *const [Cell<u8>]) };
    let (size, is_conjugated) = ([rows as usize, columns as usize], vm.bool_arg(is_conjugated)?);
    Window::new(memory, element, offset as usize, size, [row_step, column_step], is_conjugated)
        .map_err(|refusal| refused(vm, refusal))
}

/// `(colptr, rowval)`, of `Int`
fn minimum_degree_order(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (starts, rows) = (vm.plain_bytes(args[0])?, vm.plain_bytes(args[1])?);
    vm.reserve(16 * starts.len() + 4 * rows.len())?;
    vm.charge((starts.len() + rows.len()) as u64)?;
    let from_zero = |bytes: &[u8]| -> Vec<usize> {
        bytes.as_chunks().0.iter().map(|&index| u64::from_ne_bytes(index).wrapping_sub(1) as usize).collect()
    };
    let order = newt_algebra::minimum_degree_order(&from_zero(&starts), &from_zero(&rows));
    let order = order.map_err(|refusal| refused(vm, refusal))?;
    new_indices(vm, &order)
}

fn new_indices(vm: &mut Vm, indices: &[usize]) -> Outcome<Value> {
    let values: Vec<Value> = indices.iter().map(|index| count(index + 1)).collect();
    vm.new_vector(TypeId::INT64, &values)
}
