//! What can be asked for, what it costs, and which code does it.

use std::ops::Range;

use faer::linalg::matmul::dot::inner_prod;
use faer::linalg::matmul::matmul_with_conj;
use faer::linalg::matmul::triangular::{self, BlockStructure};
use faer::traits::math_utils::mul;
use faer::{Accum, Conj, Par, c32, c64};

use crate::window::{Element, Window};
use crate::{Refusal, Scalar, elimination, reflectors, spectra, threads};

/// Less work than this is done before other threads would have woken.
const PARALLEL_PRODUCTS: u64 = 4_000_000;

/// A long product goes in pieces of about this much work, a tenth of a second.
const PRODUCTS_IN_A_PIECE: u64 = 1 << 32;
/// Pieces that are thinner would spend their time reading and writing the result.
const THINNEST_PIECE: usize = 256;

/// The operands follow each name. The results take the place of those in capitals.
#[derive(Clone, Copy, Debug)]
pub enum Routine {
    /// `C, a, b`: `factor * a * b`, in the lower triangle alone if `lower`, and plus `C` if `add`.
    Multiply { factor: [f64; 2], add: bool, lower: bool },
    /// `B, a`: solves with a triangle of `a`, whose diagonal counts as ones if `unit`.
    Solve { upper: bool, unit: bool },
    /// `A`: its LU factors. Answers the row swaps. Past a pivot of zero the factors mean nothing.
    Lu,
    /// `A`: the Cholesky factor of its lower triangle. Fails at the first pivot that is not positive.
    Cholesky,
    /// `A, SCALES`: R and the reflectors, as LAPACK leaves them.
    Qr,
    /// `A`, which is used up: answers the order in which a pivoted QR takes its columns.
    ColumnOrder,
    /// `B, reflectors, scales`: multiplies by the Q of those, or by its adjoint.
    Reflect { adjoint: bool },
    /// `A, SCALES`: the tridiagonal form and the reflectors of a Hermitian lower triangle.
    Tridiagonalize,
    /// `VALUES, VECTORS, diagonal, beside`, all real. `VECTORS` is empty unless they are wanted. This and the next
    /// two fail unless their input has been scaled, to parts of at most 2.
    TridiagonalEigen,
    /// `VALUES, U, V, a`. `U` and `V` are empty unless they are wanted.
    Svd,
    /// `VALUES, VECTORS, a`. For a real `a`, the imaginary parts are a second column of `VALUES`, and a conjugate
    /// pair of `VECTORS` is the real and the imaginary part of the first.
    Eigen,
}

#[derive(Debug)]
pub enum Answer {
    Done,
    /// At this step, from 0.
    Failed(usize),
    Indices(Vec<usize>),
}

/// A routine with operands that fit it.
#[derive(Debug)]
pub struct Job<'a> {
    routine: Routine,
    operands: &'a [Window<'a>],
    /// Which terms of each sum a product takes.
    terms: Range<usize>,
    /// About how many multiplications of real numbers it takes.
    pub products: u64,
    /// A bound on the bytes that it needs for itself.
    pub workspace: usize,
}

impl<'a> Job<'a> {
    pub fn new(routine: Routine, operands: &'a [Window<'a>]) -> Result<Self, Refusal> {
        let (size, elements) = size_of_work(routine, operands).ok_or(Refusal::Misfit)?;
        let element = operands[0].element;
        // The others branch on the numbers, which must not change under them.
        let takes_any_window = matches!(
            routine,
            Routine::Multiply { .. } | Routine::Solve { .. } | Routine::Reflect { .. } | Routine::Cholesky
        );
        let fits = |(index, window): (usize, &Window)| {
            let is_apart = || !operands[..index].iter().any(|earlier| earlier.meets(window));
            let is_plain = || window.is_by_columns() && window.conjugation == Conj::No && is_apart();
            window.element == element && (takes_any_window || is_plain())
        };
        if !operands.iter().enumerate().all(fits) || operands[0].conjugation == Conj::Yes {
            return Err(Refusal::Misfit);
        }
        let per_product = if element.is_real() { 1 } else { 4 };
        let products = size.iter().fold(per_product, |total: u64, &length| total.saturating_mul(length as u64));
        Ok(Job { routine, operands, terms: 0..size[1], products, workspace: elements.saturating_mul(element.size()) })
    }

    /// Jobs that do this one's work when run in turn, so that the caller can stop between them. Only a product has several.
    pub fn pieces(&self) -> impl Iterator<Item = Job<'a>> {
        let is_product = matches!(self.routine, Routine::Multiply { .. });
        let most = if is_product { self.terms.len() / THINNEST_PIECE } else { 1 };
        let count = most.min((self.products / PRODUCTS_IN_A_PIECE) as usize).max(1);
        (0..count).map(move |piece| {
            let mut routine = self.routine;
            if let Routine::Multiply { add, .. } = &mut routine {
                *add |= piece > 0;
            }
            let terms = self.terms.len() * piece / count..self.terms.len() * (piece + 1) / count;
            Job { routine, terms, products: self.products / count as u64, ..*self }
        })
    }

    pub fn gains_from_threads(&self) -> bool {
        self.products >= PARALLEL_PRODUCTS
    }

    pub fn run(&self, threads: usize) -> Result<Answer, Refusal> {
        let operands = self.operands;
        threads::spread(threads, &|par| match (self.routine, operands[0].element) {
            (Routine::TridiagonalEigen, Element::Float32) => spectra::tridiagonal_eigen::<f32>(operands, par),
            (Routine::TridiagonalEigen, Element::Float64) => spectra::tridiagonal_eigen::<f64>(operands, par),
            (Routine::Eigen, Element::Float32) => spectra::real_eigen::<f32>(operands, par),
            (Routine::Eigen, Element::Float64) => spectra::real_eigen::<f64>(operands, par),
            (Routine::Eigen, Element::ComplexF32) => spectra::complex_eigen::<f32>(operands, par),
            (Routine::Eigen, Element::ComplexF64) => spectra::complex_eigen::<f64>(operands, par),
            (_, Element::Float32) => self.run_on::<f32>(par),
            (_, Element::Float64) => self.run_on::<f64>(par),
            (_, Element::ComplexF32) => self.run_on::<c32>(par),
            (_, Element::ComplexF64) => self.run_on::<c64>(par),
        })
    }

    /// The routines that are the same for real and complex elements.
    fn run_on<T: Scalar>(&self, par: Par) -> Result<Answer, Refusal> {
        let operands = self.operands;
        let first = operands[0].write::<T>();
        match self.routine {
            Routine::Multiply { factor, add, lower } => {
                let (a, b, factor) = (operands[1], operands[2], T::from_parts(factor[0], factor[1]));
                let accum = if add { Accum::Add } else { Accum::Replace };
                let (left, right) = (a.read().get(.., self.terms.clone()), b.read().get(self.terms.clone(), ..));
                let whole = BlockStructure::Rectangular;
                if lower {
                    let part = BlockStructure::TriangularLower;
                    #[rustfmt::skip]
                    triangular::matmul_with_conj(
                        first, part, accum, left, whole, a.conjugation, right, whole, b.conjugation, factor, par,
                    );
                } else if first.shape() == (1, 1) && !add {
                    // faer's products use no vector registers for a single sum.
                    let total = inner_prod(left.row(0), a.conjugation, right.col(0), b.conjugation);
                    *first.get_mut(0, 0) = mul(&factor, &total);
                } else {
                    matmul_with_conj(first, accum, left, a.conjugation, right, b.conjugation, factor, par);
                }
            }
            Routine::Solve { upper, unit } => {
                elimination::solve(first, operands[1].read(), operands[1].conjugation, upper, unit, par);
            }
            Routine::Lu => return elimination::lu(first, par),
            Routine::Cholesky => return elimination::cholesky(first, par),
            Routine::Qr => reflectors::qr(first, operands[1].write().col_mut(0), par),
            Routine::ColumnOrder => return reflectors::column_order(first, par),
            Routine::Reflect { adjoint } => {
                reflectors::reflect(first, operands[1].read(), operands[2].read().col(0), adjoint, par);
            }
            Routine::Tridiagonalize => return spectra::tridiagonalize(first, operands[1].write().col_mut(0), par),
            Routine::Svd => return spectra::svd::<T>(operands, par),
            Routine::TridiagonalEigen | Routine::Eigen => return Err(Refusal::Misfit),
        }
        Ok(Answer::Done)
    }
}

/// Three lengths whose product measures the work, and the elements of workspace; or nothing if the shapes do not fit.
fn size_of_work(routine: Routine, operands: &[Window]) -> Option<([usize; 3], usize)> {
    let (rows, columns) = (operands.first()?.rows, operands.first()?.columns);
    let (shorter, longer) = (rows.min(columns), rows.max(columns));
    let is_optional = |window: &Window, rows, columns| window.has_shape(rows, columns) || window.columns == 0;
    let (fits, size, elements) = match (routine, operands) {
        (Routine::Multiply { lower, .. }, [c, a, b]) => {
            let fits = a.rows == rows && b.has_shape(a.columns, columns) && (!lower || c.is_square());
            (fits, [rows, a.columns, columns], 0)
        }
        (Routine::Solve { .. }, [_, a]) => (a.has_shape(rows, rows), [rows, rows / 2, columns], 0),
        (Routine::Lu, [_]) => (shorter > 0, [rows, columns, shorter / 3], 8 * rows),
        (Routine::Cholesky, [a]) => (rows > 0 && a.is_square(), [rows, rows, rows / 6], rows),
        (Routine::Qr, [_, scales]) => {
            (scales.has_shape(shorter, 1), [rows, columns, shorter], 3 * shorter.min(reflectors::BLOCK) * longer)
        }
        (Routine::ColumnOrder, [_]) => (shorter > 0, [rows, columns, shorter], 8 * columns),
        (Routine::Reflect { .. }, [_, vectors, scales]) => {
            let count = vectors.columns;
            let fits = vectors.rows == rows && count <= rows && scales.has_shape(count, 1);
            let fits = fits && vectors.conjugation == Conj::No && scales.conjugation == Conj::No;
            (fits, [rows, columns, 2 * count], 3 * count.min(reflectors::BLOCK) * longer)
        }
        (Routine::Tridiagonalize, [a, scales]) => {
            (rows > 1 && a.is_square() && scales.has_shape(rows - 1, 1), [rows, rows, rows], 8 * rows)
        }
        (Routine::TridiagonalEigen, [values, vectors, diagonal, beside]) => {
            let has_bands = rows > 1 && columns == 1 && diagonal.has_shape(rows, 1) && beside.has_shape(rows - 1, 1);
            let fits = values.element.is_real() && has_bands && is_optional(vectors, rows, rows);
            (fits, [rows, rows, 16 + vectors.columns], (16 + 4 * vectors.columns) * rows)
        }
        (Routine::Svd, [_, u, v, a]) => {
            let has_vectors = |side: &Window, n| side.rows == n && (side.columns == rows || side.is_square());
            let vectors_fit = has_vectors(u, a.rows) && has_vectors(v, a.columns) || u.columns + v.columns == 0;
            let fits = rows > 1 && columns == 1 && rows == a.rows.min(a.columns) && vectors_fit;
            (fits, [a.rows, a.columns, 2 * (rows + u.columns + v.columns)], 8 * a.rows * a.columns)
        }
        (Routine::Eigen, [values, vectors, a]) => {
            let parts = if values.element.is_real() { 2 } else { 1 };
            let fits = rows > 1 && columns == parts && a.has_shape(rows, rows) && is_optional(vectors, rows, rows);
            (fits, [rows, rows, 5 * (rows + vectors.columns)], 4 * a.rows * a.columns)
        }
        _ => return None,
    };
    fits.then_some((size, elements))
}
