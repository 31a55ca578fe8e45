//! QR, and products with its Q: a sequence of reflectors `I - τ v v'`, each `v` stored below an unstored 1.
//!
//! These are built on faer's products and not on its QR, whose factors are not Julia's: it drops columns that are
//! nearly dependent, and leaves a complex diagonal in R.

use faer::dyn_stack::MemStack;
use faer::linalg::matmul::matmul_with_conj;
use faer::linalg::qr::col_pivoting::factor as column_pivoting;
use faer::reborrow::{Reborrow, ReborrowMut};
use faer::traits::math_utils::{
    abs, conj, eps, from_real, hypot, imag, min_positive, mul, mul_real, neg, one, real, recip, sub, zero,
};
use faer::{Accum, ColMut, ColRef, Conj, Mat, MatMut, MatRef, Par};

use crate::{Answer, Refusal, Scalar, elimination, workspace};

/// How many reflectors are applied at once.
pub(crate) const BLOCK: usize = 48;

pub(crate) fn qr<T: Scalar>(mut a: MatMut<T>, mut scales: ColMut<T>, par: Par) {
    let count = scales.nrows();
    let width = if count > BLOCK { BLOCK } else { count.div_ceil(2).max(1) };
    for first in (0..count).step_by(width) {
        let width = width.min(count - first);
        let (mut panel, rest) = a.rb_mut().get_mut(first.., first..).split_at_col_mut(width);
        let mut scales = scales.rb_mut().subrows_mut(first, width);
        if width == 1 {
            scales[0] = make_reflector(panel.rb_mut().col_mut(0));
        } else {
            qr(panel.rb_mut(), scales.rb_mut(), Par::Seq);
        }
        reflect_block(rest, panel.rb(), scales.rb(), true, par);
    }
}

/// Leaves a real `β` and then `v` in `x`, and gives `τ`.
fn make_reflector<T: Scalar>(mut x: ColMut<T>) -> T {
    let (head, others) = (x[0], x.rb().get(1..).norm_l2());
    if others == zero() && imag(&head) == zero() {
        return zero();
    }
    let length = hypot(&abs(&head), &others);
    // Numbers this small have lost digits, and their reciprocals overflow.
    if length < mul(&min_positive::<T::Real>(), &recip(&eps::<T::Real>())) {
        let drop: T::Real = mul(&eps::<T::Real>(), &eps::<T::Real>());
        scale(x.rb_mut(), from_real(&recip(&drop)));
        let tau = make_reflector(x.rb_mut());
        x[0] = mul_real(&x[0], &drop);
        return tau;
    }
    let beta = if real(&head) < zero() { length } else { neg(&length) };
    x[0] = from_real(&beta);
    let gap = sub(&head, &x[0]);
    scale(x.get_mut(1..), recip(&gap));
    mul_real(&gap, &neg(&recip(&beta)))
}

fn scale<T: Scalar>(x: ColMut<T>, factor: T) {
    for element in x.iter_mut() {
        *element = mul(element, &factor);
    }
}

pub(crate) fn reflect<T: Scalar>(mut b: MatMut<T>, vectors: MatRef<T>, scales: ColRef<T>, adjoint: bool, par: Par) {
    // A block has a cost of its own, which few columns do not repay.
    let width = (b.ncols() / 2).clamp(1, BLOCK);
    let blocks = scales.nrows().div_ceil(width);
    for block in 0..blocks {
        let first = width * if adjoint { block } else { blocks - 1 - block };
        let span = first..scales.nrows().min(first + width);
        reflect_block(
            b.rb_mut().get_mut(first.., ..),
            vectors.get(first.., span.clone()),
            scales.get(span),
            adjoint,
            par,
        );
    }
}

/// The reflectors take `V W` from `B`, where row `k` of `W` is `τ[k] v[k]'` times what those before it have left of `B`.
fn reflect_block<T: Scalar>(b: MatMut<T>, vectors: MatRef<T>, scales: ColRef<T>, adjoint: bool, par: Par) {
    let count = scales.nrows();
    if b.ncols() == 0 {
        return;
    }
    let (stored_top, bottom) = vectors.split_at_row(count);
    let top = Mat::<T>::from_fn(count, count, |i, j| match i.cmp(&j) {
        std::cmp::Ordering::Less => zero(),
        std::cmp::Ordering::Equal => one(),
        std::cmp::Ordering::Greater => stored_top[(i, j)],
    });
    let weigh = |upper: MatRef<T>, lower: MatRef<T>| {
        let mut sums = Mat::<T>::zeros(count, upper.ncols());
        matmul_with_conj(sums.as_mut(), Accum::Add, top.transpose(), Conj::Yes, upper, Conj::No, one(), par);
        matmul_with_conj(sums.as_mut(), Accum::Add, bottom.transpose(), Conj::Yes, lower, Conj::No, one(), par);
        for j in 0..sums.ncols() {
            for (sum, scale) in sums.col_as_slice_mut(j).iter_mut().zip(scales.iter()) {
                *sum = mul(sum, &if adjoint { conj(scale) } else { *scale });
            }
        }
        sums
    };
    let (b_top, b_bottom) = b.split_at_row_mut(count);
    let mut weights = weigh(b_top.rb(), b_bottom.rb());
    if count > 1 {
        elimination::solve(weights.as_mut(), weigh(top.as_ref(), bottom).as_ref(), Conj::No, !adjoint, true, par);
    }
    for (b, vectors) in [(b_top, top.as_ref()), (b_bottom, bottom)] {
        matmul_with_conj(b, Accum::Add, vectors, Conj::No, weights.as_ref(), Conj::No, neg(&one::<T>()), par);
    }
}

pub(crate) fn column_order<T: Scalar>(a: MatMut<T>, par: Par) -> Result<Answer, Refusal> {
    let (rows, columns) = a.shape();
    let (mut order, mut inverse) = (vec![0; columns], vec![0; columns]);
    let mut scales = Mat::<T>::zeros(1, rows.min(columns));
    let mut space =
        workspace(column_pivoting::qr_in_place_scratch::<usize, T>(rows, columns, 1, par, Default::default()))?;
    let stack = MemStack::new(&mut space);
    column_pivoting::qr_in_place(a, scales.as_mut(), &mut order, &mut inverse, par, stack, Default::default());
    Ok(Answer::Indices(order))
}
