# The routines for eigenvalues and singular values that a `ccall` can reach.

import LinearAlgebra: Schur, SymTridiagonal, block_eigenvalues, block_eigenvectors, diagonal_blocks, ordschur!, schur!

# The job 'I' asks for the vectors, 'V' for their product with those that are there, and 'N' for none.
function give_vectors(T::Type, job::Char, z, spacing, X::AbstractMatrix)
    job == 'N' && return nothing
    Z = matrix(T, z, spacing, size(X)...)
    copyto!(Z, job == 'V' ? Matrix(Z) * X : X)
    return nothing
end

# Real routines take two vectors for eigenvalues, and complex ones take one.
split_values(T::Type, arguments::Tuple) = (n = T <: Real ? 2 : 1; (arguments[1:n], arguments[n+1:end]))

function give_values(T::Type, places::Tuple, values::Vector)
    for (place, part) in zip(places, T <: Real ? (real(values), imag(values)) : (values,))
        copyto!(vector(T, place, length(values)), part)
    end
end

# A job says which singular vectors are wanted: 'A' for all, 'S' for the first, 'O' for those in place of `a`, or 'N'.
function fortran_gesvd(T::Type, left_job, right_job, m, n, a, a_spacing, values, u, u_spacing, vt, vt_spacing, work,
                       work_length, rest...)
    asks_for_room(T, work, work_length) && return give_status(rest)
    jobs, A = (letter(left_job), letter(right_job)), Matrix(matrix(T, a, a_spacing, m, n))
    all(isfinite, A) || return give_status(rest, 1)
    F = svd(A; full='A' in jobs)
    k = length(F.S)
    copyto!(vector(real(T), values, k), F.S)
    vectors = (jobs[1] == 'A' ? F.U : F.U[:, 1:k], jobs[2] == 'A' ? F.Vt : F.Vt[1:k, :])
    for (job, place, X) in zip(jobs, ((u, u_spacing), (vt, vt_spacing)), vectors)
        job == 'N' || give_vectors(T, 'I', (job == 'O' ? (a, a_spacing) : place)..., X)
    end
    give_status(rest)
end

function fortran_gesdd(T::Type, job, m, n, rest...)
    jobs = letter(job) != 'O' ? (job, job) : int(m) >= int(n) ? ('O', 'A') : ('A', 'O')
    return fortran_gesvd(T, jobs..., m, n, rest...)
end

function fortran_stegr(T::Type, job, range, n, d, e, low, high, from, to, tolerance, count, values, z, spacing, supports,
                       work, work_length, integers, integers_length, rest...)
    asks_for_room(T, work, work_length) | asks_for_room(Int, integers, integers_length) && return give_status(rest)
    bounds = letter(range) == 'A' ? () : letter(range) == 'I' ? (int(from):int(to),) : (scalar(T, low), scalar(T, high))
    F = eigen(SymTridiagonal(collect(vector(real(T), d, n)), collect(vector(real(T), e, max(int(n) - 1, 0)))), bounds...)
    give(Int, count, length(F.values))
    copyto!(vector(real(T), values, length(F.values)), F.values)
    if letter(job) == 'V'
        give_vectors(T, 'I', z, spacing, F.vectors)
        matrix(Int, supports, 2, 2, length(F.values)) .= [1, int(n)]
    end
    give_status(rest)
end

function fortran_hseqr(T::Type, job, vectors_job, n, low, high, h, h_spacing, more...)
    values, (z, z_spacing, work, work_length, rest...) = split_values(T, more)
    asks_for_room(T, work, work_length) && return give_status(rest)
    H = matrix(T, h, h_spacing, n, n)
    F = schur!(triu(Matrix(H), -1))
    copyto!(H, F.T)
    give_values(T, values, F.values)
    give_vectors(T, letter(vectors_job), z, z_spacing, F.Z)
    give_status(rest)
end

function fortran_trsen(T::Type, job, vectors_job, select, n, t, t_spacing, q, q_spacing, more...)
    letter(job) == 'N' || throw(unsupported("the condition numbers of `trsen`"))
    values, (count, _, _, work, work_length, rest...) = split_values(T, more)
    asks_for_room(T, work, work_length) | (T <: Real && asks_for_room(Int, rest[1], rest[2])) && return give_status(rest)
    form, chosen = matrix(T, t, t_spacing, n, n), vector(Int, select, n) .!= 0
    R = Matrix(form)
    give(Int, count, sum(block -> any(chosen[block]) * length(block), diagonal_blocks(R); init=0))
    F = ordschur!(Schur(R, one(R), block_eigenvalues(R)), chosen)
    copyto!(form, F.T)
    give_values(T, values, F.values)
    give_vectors(T, letter(vectors_job), q, q_spacing, F.Z)
    give_status(rest)
end

# In a real form, the vector of a complex pair takes two columns: its real part and its imaginary part.
function fortran_trevc(T::Type, side, which, select, n, t, t_spacing, left, left_spacing, right, right_spacing, room,
                       count, rest...)
    letter(side) == 'R' || throw(unsupported("the left eigenvectors of `trevc`"))
    R = triu(Matrix(matrix(T, t, t_spacing, n, n)), T <: Real ? -1 : 0)
    X, V = block_eigenvectors(R, block_eigenvalues(R)), zeros(T, size(R, 1), 0)
    letter(which) == 'B' && (X = Matrix(matrix(T, right, right_spacing, n, n)) * X)
    for block in diagonal_blocks(R)
        letter(which) == 'S' && iszero(vector(Int, select, n)[block]) && continue
        x = X[:, first(block)]
        x /= maximum(z -> abs(real(z)) + abs(imag(z)), x)
        V = T <: Complex ? [V x] : length(block) == 1 ? [V real(x)] : [V real(x) imag(x)]
    end
    give(Int, count, size(V, 2))
    size(V, 2) <= int(room) || return give_status(rest, -11)
    give_vectors(T, 'I', right, right_spacing, V)
    give_status(rest)
end
