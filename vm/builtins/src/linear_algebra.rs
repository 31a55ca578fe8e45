//! The inner loops of linear algebra on arrays of `Float64`. Matrices are stored column by column.

use newt_vm::returns::{FLOAT, NOTHING};
use newt_vm::{Bytes, Intrinsic, Outcome, TypeId, Value, Vm};

pub(super) static TABLE: &[Intrinsic] = &[
    Intrinsic::effect("multiply_floats", 6, NOTHING, multiply_floats),
    Intrinsic::effect("subtract_floats", 6, NOTHING, subtract_floats),
    Intrinsic::effect("dot_floats", 2, FLOAT, dot_floats),
];

/// A `Float64` as it lies in an array.
type Stored = [u8; 8];

/// Columns of a product that are computed together, so that each column of the left factor is fetched once for all.
const PANEL: usize = 8;
/// About how much of the left factor goes into a panel between two looks at the limits.
const ELEMENTS_IN_ONE_GO: usize = 1 << 20;
/// Independent sums in a dot product, which lets the additions overlap.
const LANES: usize = 4;

fn load(stored: &Stored) -> f64 {
    f64::from_ne_bytes(*stored)
}

fn floats_arg(vm: &mut Vm, array: Value) -> Outcome<Bytes> {
    if vm.element_type(array)? != TypeId::FLOAT64 {
        return Err(vm.message_error("ArgumentError", "expected an array of Float64"));
    }
    vm.plain_bytes(array)
}

fn size_error<T>(vm: &mut Vm) -> Outcome<T> {
    Err(vm.message_error("ArgumentError", "the sizes given do not fit the arrays"))
}

fn size_arg(vm: &mut Vm, value: Value) -> Outcome<usize> {
    usize::try_from(vm.int_arg(value)?).or_else(|_| size_error(vm))
}

/// `multiply_floats(c, a, b, rows, inner, columns)` sets `c` to `a * b`.
fn multiply_floats(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let [rows, inner, columns] = [size_arg(vm, args[3])?, size_arg(vm, args[4])?, size_arg(vm, args[5])?];
    for (array, height, width) in [(args[0], rows, columns), (args[1], rows, inner), (args[2], inner, columns)] {
        if height.checked_mul(width) != Some(floats_arg(vm, array)?.len() / size_of::<Stored>()) {
            return size_error(vm);
        }
    }
    if rows == 0 {
        return Ok(Value::NOTHING);
    }
    vm.reserve(rows * columns.min(PANEL) * size_of::<f64>())?;
    let mut panel = Vec::new();
    for first in (0..columns).step_by(PANEL) {
        let width = PANEL.min(columns - first);
        vm.charge_elements(rows * width)?;
        panel.clear();
        panel.resize(rows * width, 0.0);
        let (a, b) = (floats_arg(vm, args[1])?, floats_arg(vm, args[2])?);
        let (a, b) = (a.as_chunks().0, &b.as_chunks().0[first * inner..]);
        let depth = (ELEMENTS_IN_ONE_GO / rows + 1).next_multiple_of(4);
        for k in (0..inner).step_by(depth) {
            let a = &a[k * rows..inner.min(k + depth) * rows];
            vm.charge_elements(a.len() * width)?;
            add_product(&mut panel, a, &b[k..], rows, inner);
        }
        vm.with_bytes_mut(args[0], |c| {
            for (slot, value) in c.as_chunks_mut().0[first * rows..].iter_mut().zip(&panel) {
                *slot = value.to_ne_bytes();
            }
        })?;
    }
    Ok(Value::NOTHING)
}

/// Adds `a * b` to `panel`, for as many columns of `b` as it has. Those start `inner` apart. Sums are in order.
fn add_product(panel: &mut [f64], a: &[Stored], b: &[Stored], rows: usize, inner: usize) {
    let column = |k: usize| &a[k * rows..][..rows];
    let depth = a.len() / rows;
    let in_fours = depth - depth % 4;
    for k in (0..in_fours).step_by(4) {
        let [a0, a1, a2, a3] = [0, 1, 2, 3].map(|step| column(k + step));
        for (j, out) in panel.chunks_exact_mut(rows).enumerate() {
            let [b0, b1, b2, b3] = [0, 1, 2, 3].map(|step| load(&b[j * inner + k + step]));
            for ((((sum, x0), x1), x2), x3) in out.iter_mut().zip(a0).zip(a1).zip(a2).zip(a3) {
                *sum = *sum + load(x0) * b0 + load(x1) * b1 + load(x2) * b2 + load(x3) * b3;
            }
        }
    }
    for k in in_fours..depth {
        for (j, out) in panel.chunks_exact_mut(rows).enumerate() {
            let factor = load(&b[j * inner + k]);
            out.iter_mut().zip(column(k)).for_each(|(sum, x)| *sum += load(x) * factor);
        }
    }
}

/// `subtract_floats(y, i, x, j, count, factor)` takes `factor * x[j + k]` from `y[i + k]`, for each `k` below `count`.
fn subtract_floats(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (count, factor) = (size_arg(vm, args[4])?, vm.float_arg(args[5])?);
    let mut spans = [0..0, 0..0];
    for (span, pair) in spans.iter_mut().zip(args.chunks(2)) {
        let (length, start) = (floats_arg(vm, pair[0])?.len() / size_of::<Stored>(), size_arg(vm, pair[1])?);
        if start == 0 || start - 1 + count > length {
            return size_error(vm);
        }
        *span = start - 1..start - 1 + count;
    }
    let [to, from] = spans;
    vm.reserve(count * size_of::<f64>())?;
    vm.charge_elements(count)?;
    // The two may be one array, so the source is read before the destination is borrowed.
    let terms: Vec<f64> = floats_arg(vm, args[2])?.as_chunks().0[from].iter().map(|x| load(x) * factor).collect();
    vm.with_bytes_mut(args[0], |y| {
        for (slot, term) in y.as_chunks_mut().0[to].iter_mut().zip(terms) {
            *slot = (load(slot) - term).to_ne_bytes();
        }
    })?;
    Ok(Value::NOTHING)
}

fn dot_floats(vm: &mut Vm, args: &[Value]) -> Outcome<Value> {
    let (x, y) = (floats_arg(vm, args[0])?, floats_arg(vm, args[1])?);
    if x.len() != y.len() {
        return size_error(vm);
    }
    let ((x, x_rest), (y, y_rest)) = (x.as_chunks().0.as_chunks::<LANES>(), y.as_chunks().0.as_chunks::<LANES>());
    let mut sums = [0.0; LANES];
    for (x, y) in x.iter().zip(y) {
        sums = std::array::from_fn(|lane| sums[lane] + load(&x[lane]) * load(&y[lane]));
    }
    let total = x_rest.iter().zip(y_rest).fold(sums.iter().sum::<f64>(), |total, (x, y)| total + load(x) * load(y));
    vm.charge_elements(x.len() * LANES)?;
    Ok(Value::float(total))
}
