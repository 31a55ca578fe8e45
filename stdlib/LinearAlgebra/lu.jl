# Gaussian elimination, and what rests on it: `det`, `inv`, `\` and `/`.

export LU, lu, lu!, det, logdet, logabsdet

const LUPivot = Union{RowMaximum,RowNonZero,NoPivot}

# `factors` holds L below its diagonal and U from there up. Step k swapped row k with row `ipiv[k]`.
struct LU{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    ipiv::P
    info::Int
end

lu(A::Union{Number,AbstractMatrix}, pivot::LUPivot=lupivottype(eltype(A)); check::Bool=true) =
    lu!(working_copy(as_matrix(A)), pivot; check)

# A number type with no `abs` can choose `RowNonZero()`.
lupivottype(::Type) = RowMaximum()

pivot_size(x) = x isa Complex ? abs(real(x)) + abs(imag(x)) : abs(x)

# Whether `x` is a better pivot than `best`.
prefers(pivot::LUPivot, x, best) =
    pivot isa RowMaximum ? pivot_size(x) > pivot_size(best) : pivot isa RowNonZero && iszero(best) && !iszero(x)

function lu!(A::AbstractMatrix, pivot::LUPivot=lupivottype(eltype(A)); check::Bool=true)
    if pivot isa RowMaximum && is_for_kernel(A) && is_by_columns(A)
        # The kernel cannot go on past a pivot of zero.
        original = check ? A : copy(A)
        found = kernel(:lu, A)::Vector{Int}
        zero_pivot = something(findfirst(k -> iszero(A[k, k]), eachindex(found)), 0)
        (check || zero_pivot == 0) && return checked_lu(A, found, zero_pivot, pivot, check)
        copyto!(A, original)
    end
    m, n = size(A)
    swaps, first_zero = collect(1:min(m, n)), 0
    for k in 1:min(m, n)
        best = k
        for i in k+1:m
            prefers(pivot, A[i, k], A[best, k]) && (best = i)
        end
        if iszero(A[best, k])
            first_zero == 0 && (first_zero = k)
            continue
        end
        swaps[k] = best
        swap_rows!(A, k, best)
        reciprocal = inv(A[k, k])
        for i in k+1:m
            A[i, k] *= reciprocal
        end
        for j in k+1:n
            subtract_column!(A, j, A, k, A[k, j], k + 1, m)
        end
    end
    return checked_lu(A, swaps, first_zero, pivot, check)
end

function checked_lu(A::AbstractMatrix, swaps::Vector{Int}, first_zero::Int, pivot::LUPivot, check::Bool)
    check && checknonsingular(first_zero, pivot)
    return LU(A, swaps, first_zero)
end

function swap_rows!(A::AbstractMatrix, i::Int, k::Int)
    i == k && return A
    for j in 1:size(A, 2)
        A[i, j], A[k, j] = A[k, j], A[i, j]
    end
    return A
end

# `B[top:bottom, j] -= A[top:bottom, k] * factor`
function subtract_column!(B::AbstractMatrix, j::Int, A::AbstractMatrix, k::Int, factor, top::Int, bottom::Int)
    if A isa Matrix && B isa Matrix
        subtract_scaled!(B, top + (j - 1) * size(B, 1), A, top + (k - 1) * size(A, 1), bottom - top + 1, factor)
    else
        for i in top:bottom
            B[i, j] -= A[i, k] * factor
        end
    end
    return B
end

parts(::LU) = (:L, :U, :p)
reassembled(F::LU) = (F.L*F.U)[invperm(F.p), :]
issuccess(F::LU) = F.info == 0
public_properties(::LU) = (:L, :U, :p, :P)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::LU) = show_parts(io, F, "L factor" => F.L, "U factor" => F.U)

dense_factors(F::LU) = getfield(F, :factors)

function Base.getproperty(F::LU{T}, name::Symbol) where {T}
    name in (:L, :U, :p, :P) || return getfield(F, name)
    if name === :L || name === :U
        A = dense_factors(F)
        m, rank = size(A, 1), minimum(size(A))
        return name === :L ? tril!(A[:, 1:rank], -1) + Matrix{T}(I, m, rank) : triu!(A[1:rank, :])
    end
    order = vec(permute_rows!(as_matrix(collect(1:size(F, 1))), getfield(F, :ipiv)))
    return name === :p ? order : permutation_matrix(T, order)
end

function permute_rows!(B::AbstractMatrix, swaps::AbstractVector)
    for j in 1:size(B, 2), k in eachindex(swaps)
        B[k, j], B[swaps[k], j] = B[swaps[k], j], B[k, j]
    end
    return B
end

# Solves in place with the upper or lower triangle of `A`, whose diagonal counts as ones if `unit`.
function substitute!(A::AbstractMatrix, B::AbstractMatrix, upper::Bool, unit::Bool)
    n = size(A, 1)
    if is_writable(B) && have_windows(A, B) && n * length(B) > 5 * SMALL_PRODUCT
        zero_pivot = unit ? nothing : findfirst(k -> iszero(A[k, k]), 1:n)
        zero_pivot === nothing || throw(SingularException(zero_pivot))
        routine = upper ? (unit ? :solve_unit_upper : :solve_upper) : (unit ? :solve_unit_lower : :solve_lower)
        kernel(routine, B, A)
        return B
    end
    for j in 1:size(B, 2), k in (upper ? (n:-1:1) : (1:1:n))
        if !unit
            iszero(A[k, k]) && throw(SingularException(k))
            B[k, j] = A[k, k] \ B[k, j]
        end
        rows = stored_rows(A, k)
        subtract_column!(B, j, A, k, B[k, j], upper ? first(rows) : k + 1, upper ? k - 1 : last(rows))
    end
    return B
end

solve_factored!(F::LU, B::AbstractMatrix) =
    substitute!(F.factors, substitute!(F.factors, permute_rows!(B, F.ipiv), false, true), true, false)

function ldiv!(F::LU, B::AbstractVecOrMat)
    checksquare(F)
    check_rows(F, B)
    solve_factored!(F, as_matrix(B))
    return B
end

solve(F::LU, B::AbstractVecOrMat) = ldiv!(F, working_copy(B, F.factors))

Base.:\(F::Union{LU,LDLt}, B::AbstractVecOrMat) = solve(F, B)

function Base.:\(A::AbstractVecOrMat, B::AbstractVecOrMat)
    check_rows(A, B)
    A isa AbstractVector && return pinv(A) * B
    if !(A isa Structured) && size(A, 1) != size(A, 2)
        solution = invokelatest(least_squares, A, B)
        T = promote_eltype(A, B)
        # Saying what it is keeps the caller's types known, without inferring all of QR.
        return T <: Union{BlasFloat,Int} && isconcretetype(T) ? solution::Array{float(T),ndims(B)} : solution
    end
    A isa SymTridiagonal && return solve(ldlt(A), B)
    A isa Union{UpperTriangular,LowerTriangular} && A.data isa Union{Diagonal,Bidiagonal} &&
        all(bandwidths(A.data) .<= bandwidths(A)) && return A.data \ B
    upper, lower = !(A isa Tridiagonal) && istriu(A), !(A isa Tridiagonal) && istril(A)
    upper || lower || return solve(A isa Tridiagonal ? lu(A) : lu!(working_copy(A, B)), B)
    if upper && lower
        diagonal = diag(A)
        check_invertible(diagonal)
        return A isa Diagonal && B isa Union{Banded,Masked} ?
               with_bandwidths((i, j) -> diagonal[i] \ B[i, j], size(A, 1), bandwidths(B)..., false) : diagonal .\ B
    end
    X = A isa UnitTriangular && promote_eltype(A, B) <: Signed ? Array{promote_eltype(A, B)}(B) : working_copy(B, A)
    triangle = A isa Bidiagonal ? A : A isa AbstractTriangular && have_windows(A.data, X) ? A.data :
               dense(is_dimensionless(eltype(X)) ? eltype(X) : working_eltype(A, B), A)
    substitute!(triangle, as_matrix(X), upper, A isa UnitTriangular)
    return in_common_triangle(X, A, B)
end

function Base.:/(A::AbstractVecOrMat, B::AbstractVecOrMat)
    if B isa Diagonal && A isa Union{Banded,Masked} && size(A) == size(B)
        check_invertible(B.diag)
        return with_bandwidths((i, j) -> A[i, j] / B.diag[j], size(A, 1), bandwidths(A)..., false)
    end
    return in_common_triangle(right_quotient(A, B), A, B)
end

function right_quotient(A::AbstractVecOrMat, B::Union{AbstractVecOrMat,Factorization})
    A isa TransposeAbsVec || return copy(adjoint(adjoint(B) \ adjoint(A)))
    return transpose(conj(adjoint(B) \ conj(A.parent)))
end

check_invertible(diagonal::AbstractVector) =
    any(iszero, diagonal) && throw(SingularException(findfirst(iszero, diagonal)))

Base.:/(x::Number, v::AbstractVector) = x * pinv(v)

# Inverts U, then solves `X * L = inv(U)`. That is LAPACK's order, so small matrices round as they do in Julia.
function Base.inv(F::LU{T,<:Matrix}) where {T}
    n = checksquare(F)
    issuccess(F) || throw(SingularException(F.info))
    is_for_kernel(F.factors) && return solve_factored!(F, Matrix{T}(I, n, n))
    A, X = F.factors, zeros(T, n, n)
    for j in 1:n
        X[j, j] = inv(A[j, j])
        for k in 1:j-1
            subtract_column!(X, j, X, k, A[k, j], 1, k)
        end
        for i in 1:j-1
            X[i, j] *= X[j, j]
        end
    end
    for j in n-1:-1:1, k in j+1:n
        subtract_column!(X, j, X, k, A[k, j], 1, n)
    end
    return X[:, invperm(F.p)]
end

function Base.inv(A::AbstractMatrix)
    n = checksquare(A)
    if A isa Diagonal
        check_invertible(A.diag)
        return Diagonal(map(inv, A.diag))
    end
    inverse = istriu(A) || istril(A) ? A \ Matrix{Bool}(I, n, n) : inv(lu(A))
    A isa Bidiagonal && return A.uplo == 'U' ? UpperTriangular(inverse) : LowerTriangular(inverse)
    # One triangle alone would be a much worse inverse than the mean of both.
    A isa Mirrored && (inverse = (inverse + (A isa Hermitian ? adjoint : transpose)(inverse)) / 2)
    return A isa Union{AbstractTriangular,Mirrored} ? map_storage(Returns(inverse), A) : inverse
end

lu(F::LU) = F

swap_sign(F::LU) = isodd(count(k -> F.ipiv[k] != k, eachindex(F.ipiv))) ? -1 : 1

det(x::Number) = x
det(F::LU{T}) where {T} = (checksquare(F); issuccess(F) ? prod(diag(F.factors)) * swap_sign(F) : zero(T))

function det(A::AbstractMatrix{T}) where {T}
    checksquare(A)
    A isa Union{Diagonal,Bidiagonal,AbstractTriangular} && return prod(det, diag(A); init=one(T <: Number ? T : Bool))
    A isa Hermitian && return real(det(Matrix(A)))
    T === BigInt && return det_bareiss(A)
    return istriu(A) || istril(A) ? prod(working_copy(diag(A))) : det(lu(A; check=false))
end

"The determinant by Bareiss's elimination, in which every division is exact, so that integers stay integers."
det_bareiss(A::AbstractMatrix) = det_bareiss!(Matrix(A))

function det_bareiss!(A::AbstractMatrix{T}) where {T}
    n, previous, negated = checksquare(A), one(T), false
    for k in 1:n
        below = findfirst(!iszero, view(A, k:n, k))
        below === nothing && return zero(T)
        swap_rows!(A, k, k + below - 1)
        negated ⊻= below > 1
        for j in k+1:n, i in k+1:n
            minor = A[i, j] * A[k, k] - A[i, k] * A[k, j]
            A[i, j] = T <: Integer ? div(minor, previous) : minor / previous
        end
        previous = A[k, k]
    end
    return negated ? -previous : previous
end

logabsdet(x::Number) = (log(abs(x)), sign(x))
logabsdet(A::AbstractMatrix) =
    logabsdet(A isa Union{Diagonal,AbstractTriangular} ? LU(A, collect(axes(A, 1)), 0) : lu(A; check=false))

function logabsdet(F::LU)
    checksquare(F)
    pivots = float(diag(F.factors))
    return (sum(log.(abs.(pivots))), issuccess(F) ? prod(sign.(pivots)) * swap_sign(F) : zero(eltype(pivots)))
end

logdet(x::Number) = log(x)
logdet(A::Union{AbstractMatrix,Factorization,AbstractQ}) = ((magnitude, phase) = logabsdet(A); magnitude + log(phase))
