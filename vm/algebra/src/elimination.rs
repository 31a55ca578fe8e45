//! Triangular solves, LU and Cholesky.

use faer::dyn_stack::MemStack;
use faer::linalg::cholesky::llt::factor as llt;
use faer::linalg::lu::partial_pivoting::factor as partial_pivoting;
use faer::linalg::triangular_solve::{
    solve_lower_triangular_in_place_with_conj, solve_unit_lower_triangular_in_place_with_conj,
};
use faer::{Conj, MatMut, MatRef, Par};

use crate::{Answer, Refusal, Scalar, workspace};

pub(crate) fn solve<T: Scalar>(b: MatMut<T>, a: MatRef<T>, conjugation: Conj, upper: bool, unit: bool, par: Par) {
    let (a, b) = if upper { (a.reverse_rows_and_cols(), b.reverse_rows_mut()) } else { (a, b) };
    if unit {
        solve_unit_lower_triangular_in_place_with_conj(a, conjugation, b, par);
    } else {
        solve_lower_triangular_in_place_with_conj(a, conjugation, b, par);
    }
}

pub(crate) fn lu<T: Scalar>(a: MatMut<T>, par: Par) -> Result<Answer, Refusal> {
    let (rows, columns) = a.shape();
    let (mut order, mut inverse) = (vec![0; rows], vec![0; rows]);
    let mut space =
        workspace(partial_pivoting::lu_in_place_scratch::<usize, T>(rows, columns, par, Default::default()))?;
    partial_pivoting::lu_in_place(a, &mut order, &mut inverse, par, MemStack::new(&mut space), Default::default());
    Ok(Answer::Indices(swaps_that_give(&order[..rows.min(columns)], rows)))
}

/// For each step, the place of the row that it brings up.
fn swaps_that_give(order: &[usize], rows: usize) -> Vec<usize> {
    let mut row_at: Vec<usize> = (0..rows).collect();
    let mut place_of = row_at.clone();
    let mut swaps = Vec::with_capacity(order.len());
    for (step, &row) in order.iter().enumerate() {
        let (place, displaced) = (place_of[row], row_at[step]);
        row_at[place] = displaced;
        place_of[displaced] = place;
        swaps.push(place);
    }
    swaps
}

pub(crate) fn cholesky<T: Scalar>(a: MatMut<T>, par: Par) -> Result<Answer, Refusal> {
    let mut space = workspace(llt::cholesky_in_place_scratch::<T>(a.nrows(), par, Default::default()))?;
    Ok(match llt::cholesky_in_place(a, Default::default(), par, MemStack::new(&mut space), Default::default()) {
        Ok(_) => Answer::Done,
        Err(llt::LltError::NonPositivePivot { index }) => Answer::Failed(index),
    })
}
