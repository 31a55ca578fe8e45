# The routines for bands that a `ccall` can reach. Those for spectra work on a dense copy.

import LinearAlgebra: hessenberg
import LinearAlgebra.BLAS: band_product, mirrored_band_product, scaled_sum!

general_bands(T::Type, m, n, lower, upper, a, spacing) =
    banded(matrix(T, a, spacing, int(lower) + int(upper) + 1, n), int(m), int(lower), int(upper))
triangle_bands(T::Type, uplo, n, k, a, spacing) = banded(letter(uplo), int(k), matrix(T, a, spacing, int(k) + 1, n))

function fortran_gbmv(T::Type, flag, m, n, lower, upper, alpha, a, spacing, x, x_step, beta, y, y_step, rest...)
    (int(m) == 0 || int(n) == 0) && return nothing
    from, to = letter(flag) == 'N' ? (n, m) : (m, n)
    product = band_product(letter(flag), general_bands(T, m, n, lower, upper, a, spacing), vector(T, x, from, x_step))
    scaled_sum!(scalar(T, alpha), product, scalar(T, beta), vector(T, y, to, y_step))
end

for (name, flip) in ((:fortran_sbmv, :identity), (:fortran_hbmv, :conj))
    @eval function $name(T::Type, uplo, n, k, alpha, a, spacing, x, x_step, beta, y, y_step, rest...)
        product = mirrored_band_product($flip, triangle_bands(T, uplo, n, k, a, spacing), vector(T, x, n, x_step))
        scaled_sum!(scalar(T, alpha), product, scalar(T, beta), vector(T, y, n, y_step))
    end
end

for (name, operation) in ((:fortran_tbmv, :band_product), (:fortran_tbsv, :band_solve!))
    @eval function $name(T::Type, uplo, flag, diagonal, n, k, a, spacing, x, step, rest...)
        A, v = triangle_bands(T, uplo, n, k, a, spacing), vector(T, x, n, step)
        copyto!(v, $operation(letter(flag), A, collect(v), letter(diagonal) == 'U'))
    end
end

fortran_pbtrf(T::Type, uplo, n, k, a, spacing, rest...) =
    give_status(rest, band_cholesky!(triangle_bands(T, uplo, n, k, a, spacing)))

function fortran_pbtrs(T::Type, uplo, n, k, count, a, spacing, b, b_spacing, rest...)
    A = triangle_bands(T, uplo, n, k, a, spacing)
    for x in eachcol(matrix(T, b, b_spacing, n, count)), flag in (letter(uplo) == 'U' ? "CN" : "NC")
        band_solve!(flag, A, x)
    end
    give_status(rest)
end

function fortran_sbtrd(T::Type, job, uplo, n, k, a, spacing, d, e, q, q_spacing, work, rest...)
    F = hessenberg(Hermitian(Matrix(triangle_bands(T, uplo, n, k, a, spacing)), Symbol(letter(uplo))))
    copyto!(vector(real(T), d, n), F.H.dv)
    copyto!(vector(real(T), e, length(F.H.ev)), F.H.ev)
    give_vectors(T, letter(job) == 'V' ? 'I' : letter(job) == 'U' ? 'V' : 'N', q, q_spacing, Matrix(F.Q))
    give_status(rest)
end

const fortran_hbtrd = fortran_sbtrd

function fortran_sbev(T::Type, job, uplo, n, k, a, spacing, values, z, z_spacing, work, rest...)
    F = eigen(Hermitian(Matrix(triangle_bands(T, uplo, n, k, a, spacing)), Symbol(letter(uplo))))
    copyto!(vector(real(T), values, n), F.values)
    give_vectors(T, letter(job) == 'V' ? 'I' : 'N', z, z_spacing, F.vectors)
    give_status(rest)
end

# The bidiagonal form that this gives is the diagonal one.
function fortran_gbbrd(T::Type, job, m, n, count, lower, upper, a, spacing, d, e, q, q_spacing, pt, pt_spacing, c,
                       c_spacing, work, rest...)
    F = svd(Matrix(general_bands(T, m, n, lower, upper, a, spacing)); full=true)
    copyto!(vector(real(T), d, length(F.S)), F.S)
    fill!(vector(real(T), e, max(length(F.S) - 1, 0)), 0)
    give_vectors(T, letter(job) in "QB" ? 'I' : 'N', q, q_spacing, F.U)
    give_vectors(T, letter(job) in "PB" ? 'I' : 'N', pt, pt_spacing, F.Vt)
    int(count) > 0 && (C = matrix(T, c, c_spacing, m, count); copyto!(C, F.U' * Matrix(C)))
    give_status(rest)
end
