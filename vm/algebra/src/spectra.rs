//! Eigenvalues and singular values.

use faer::dyn_stack::{MemBuffer, MemStack};
use faer::linalg::evd::{self, ComputeEigenvectors, tridiag};
use faer::linalg::svd::{self, ComputeSvdVectors, SvdParams};
use faer::traits::RealField;
use faer::traits::math_utils::{abs1, from_f64, from_real, is_finite, nan, real, recip};
use faer::{Auto, ColMut, Mat, MatMut, Par};
use num_complex::Complex;

use crate::{Answer, Refusal, Scalar, Window, workspace};

pub(crate) fn tridiagonalize<T: Scalar>(a: MatMut<T>, mut scales: ColMut<T>, par: Par) -> Result<Answer, Refusal> {
    let mut divisors = Mat::<T>::zeros(1, scales.nrows());
    let mut space = workspace(tridiag::tridiag_in_place_scratch::<T>(a.nrows(), par, Default::default()))?;
    tridiag::tridiag_in_place(a, divisors.as_mut(), par, MemStack::new(&mut space), Default::default());
    for k in 0..scales.nrows() {
        scales[k] = from_real(&recip(&real(&divisors[(0, k)])));
    }
    Ok(Answer::Done)
}

fn wanted<'a, T: Scalar>(window: &Window<'a>) -> Option<MatMut<'a, T>> {
    (window.columns > 0).then(|| window.write())
}

fn eigenvectors_for(window: &Window) -> ComputeEigenvectors {
    if window.columns > 0 { ComputeEigenvectors::Yes } else { ComputeEigenvectors::No }
}

/// Fails too if a number of the results is not finite, which is how faer shows some failures.
fn answer<T: Scalar, E>(outcome: Result<(), E>, results: &[Window]) -> Answer {
    if outcome.is_ok() && all_elements::<T>(results, is_finite) { Answer::Done } else { Answer::Failed(0) }
}

/// Whether no element is much above 1. After an overflow, faer's iterations can run for long, or panic.
fn is_scaled<T: Scalar>(inputs: &[Window]) -> bool {
    all_elements::<T>(inputs, |element| abs1(element) <= from_f64(4.0))
}

fn all_elements<T: Scalar>(windows: &[Window], test: impl Fn(&T) -> bool) -> bool {
    windows.iter().all(|window| window.read::<T>().col_iter().all(|column| column.iter().all(&test)))
}

pub(crate) fn tridiagonal_eigen<T: Scalar>(operands: &[Window], par: Par) -> Result<Answer, Refusal> {
    let [values, vectors, diagonal, beside] = operands else { return Err(Refusal::Misfit) };
    if !is_scaled::<T>(&operands[2..]) {
        return Ok(Answer::Failed(0));
    }
    let mut space =
        workspace(evd::self_adjoint_evd_scratch::<T>(values.rows, eigenvectors_for(vectors), par, Default::default()))?;
    let outcome = evd::tridiagonal_self_adjoint_evd::<T>(
        diagonal.read().col(0).as_diagonal(),
        beside.read().col(0).as_diagonal(),
        values.write().col_mut(0).as_diagonal_mut(),
        wanted(vectors),
        par,
        MemStack::new(&mut space),
        Default::default(),
    );
    Ok(answer::<T, _>(outcome, &operands[..2]))
}

pub(crate) fn svd<T: Scalar>(operands: &[Window], par: Par) -> Result<Answer, Refusal> {
    let [values, u, v, a] = operands else { return Err(Refusal::Misfit) };
    if !is_scaled::<T>(&[*a]) {
        return Ok(Answer::Failed(0));
    }
    let extent = |side: &Window| match side.columns {
        0 => ComputeSvdVectors::No,
        _ if side.is_square() => ComputeSvdVectors::Full,
        _ => ComputeSvdVectors::Thin,
    };
    // The caller has done the QR of a long matrix, and with less error.
    let params = SvdParams { qr_ratio_threshold: f64::INFINITY, ..Auto::<T>::auto() };
    let mut space = workspace(svd::svd_scratch::<T>(a.rows, a.columns, extent(u), extent(v), par, params.into()))?;
    let values = values.write().col_mut(0).as_diagonal_mut();
    let outcome = svd::svd::<T>(a.read(), values, wanted(u), wanted(v), par, MemStack::new(&mut space), params.into());
    Ok(answer::<T, _>(outcome, &operands[..3]))
}

pub(crate) fn real_eigen<T: Scalar + RealField>(operands: &[Window], par: Par) -> Result<Answer, Refusal> {
    let [values, vectors, a] = operands else { return Err(Refusal::Misfit) };
    if !is_scaled::<T>(&[*a]) {
        return Ok(Answer::Failed(0));
    }
    let mut space = eigen_workspace::<T>(operands, par)?;
    let (real, imaginary) = unsettled(values).two_cols_mut(0, 1);
    let (real, imaginary, stack) = (real.as_diagonal_mut(), imaginary.as_diagonal_mut(), MemStack::new(&mut space));
    let outcome = evd::evd_real::<T>(a.read(), real, imaginary, None, wanted(vectors), par, stack, Default::default());
    Ok(answer::<T, _>(outcome, &operands[..2]))
}

pub(crate) fn complex_eigen<T: RealField>(operands: &[Window], par: Par) -> Result<Answer, Refusal>
where
    Complex<T>: Scalar,
{
    let [values, vectors, a] = operands else { return Err(Refusal::Misfit) };
    if !is_scaled::<Complex<T>>(&[*a]) {
        return Ok(Answer::Failed(0));
    }
    let mut space = eigen_workspace::<Complex<T>>(operands, par)?;
    let (values, stack) = (unsettled(values).col_mut(0).as_diagonal_mut(), MemStack::new(&mut space));
    let outcome = evd::evd_cplx::<T>(a.read(), values, None, wanted(vectors), par, stack, Default::default());
    Ok(answer::<Complex<T>, _>(outcome, &operands[..2]))
}

fn eigen_workspace<T: Scalar>(operands: &[Window], par: Par) -> Result<MemBuffer, Refusal> {
    let (left, right) = (ComputeEigenvectors::No, eigenvectors_for(&operands[1]));
    workspace(evd::evd_scratch::<T>(operands[0].rows, left, right, par, Default::default()))
}

/// faer does not report an iteration that stalls. It leaves those values as they were.
fn unsettled<'a, T: Scalar>(values: &Window<'a>) -> MatMut<'a, T> {
    let mut values = values.write();
    values.fill(nan());
    values
}
