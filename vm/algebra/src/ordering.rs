//! The order in which to eliminate the rows and columns of a sparse matrix so that few zeros are filled in.

use faer::dyn_stack::MemStack;
use faer::sparse::SymbolicSparseColMatRef;
use faer::sparse::linalg::amd;

use crate::{Refusal, workspace};

/// For the pattern of `A + A'`, where `A` is square and has the sorted `rows[starts[j]..starts[j + 1]]` in column `j`.
pub fn minimum_degree_order(starts: &[usize], rows: &[usize]) -> Result<Vec<usize>, Refusal> {
    let size = starts.len().checked_sub(1).ok_or(Refusal::Misfit)?;
    let is_column = |column: &[usize]| column.is_sorted_by(|a, b| a < b) && column.last().is_none_or(|&row| row < size);
    let spans_fit = starts[0] == 0 && starts[size] == rows.len();
    if !spans_fit || !starts.windows(2).all(|span| rows.get(span[0]..span[1]).is_some_and(is_column)) {
        return Err(Refusal::Misfit);
    }
    let pattern = SymbolicSparseColMatRef::new_checked(size, size, starts, None, rows);
    let (mut order, mut inverse) = (vec![0; size], vec![0; size]);
    let mut space = workspace(amd::order_scratch::<usize>(size, rows.len()))?;
    amd::order(&mut order, &mut inverse, pattern, amd::Control::default(), MemStack::new(&mut space))
        .map_err(|_| Refusal::OutOfMemory)?;
    Ok(order)
}
