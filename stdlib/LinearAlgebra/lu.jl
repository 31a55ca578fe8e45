# Gaussian elimination, and what rests on it: `det`, `inv`, `\` and `/`.

export Factorization, LU, lu, lu!, det, logdet, logabsdet, ldiv!, rdiv!, issuccess, factorize, SingularException,
    ZeroPivotException, RowMaximum, NoPivot

abstract type Factorization{T} end

abstract type PivotingStrategy end
struct RowMaximum <: PivotingStrategy end
struct NoPivot <: PivotingStrategy end

struct SingularException <: Exception
    info::Int
end

struct ZeroPivotException <: Exception
    info::Int
end

Base.eltype(::Type{<:Factorization{T}}) where {T} = T
Base.Matrix(F::Factorization) = Matrix(reassembled(F))
Base.Array(F::Factorization) = Matrix(F)

# Factorizations destructure into the properties that `parts` names.
Base.iterate(F::Factorization, k::Int=1) = k > length(parts(F)) ? nothing : (getproperty(F, parts(F)[k]), k + 1)

function show_parts(io::IO, F::Factorization, labelled::Pair...)
    summary(io, F)
    for (label, part) in labelled
        print(io, '\n', label, ":\n")
        show(io, MIME{Symbol("text/plain")}(), part)
    end
end

quotient_type(::Type{T}) where {T} = isconcretetype(T) ? typeof(one(T) / one(T)) : Float64

# A copy of `A` whose elements can be divided by each other, and by those of `others`.
function working_copy(A::AbstractArray, others...)
    T = promote_type(map(X -> isconcretetype(eltype(X)) || isempty(X) ? eltype(X) : mapreduce(typeof, promote_type, X),
                         (A, others...))...)
    return Array{quotient_type(T)}(A)
end

# `factors` holds L below its diagonal and U from there up. Step k swapped row k with row `ipiv[k]`.
struct LU{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    ipiv::P
    info::Int
end

lu(A::AbstractMatrix, pivot::Union{RowMaximum,NoPivot}=RowMaximum(); check::Bool=true) =
    lu!(working_copy(A), pivot; check)

pivot_size(x) = x isa Complex ? abs(real(x)) + abs(imag(x)) : abs(x)

function lu!(A::AbstractMatrix, pivot::Union{RowMaximum,NoPivot}=RowMaximum(); check::Bool=true)
    m, n = size(A)
    swaps, first_zero = collect(1:min(m, n)), 0
    for k in 1:min(m, n)
        best = k
        for i in k+1:(pivot isa RowMaximum ? m : k)
            pivot_size(A[i, k]) > pivot_size(A[best, k]) && (best = i)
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
    check && first_zero != 0 &&
        throw(pivot isa NoPivot ? ZeroPivotException(first_zero) : SingularException(first_zero))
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
    if A isa Matrix{Float64} && B isa Matrix{Float64} && factor isa Float64 && bottom - top > 8
        subtract_floats(B, top + (j - 1) * size(B, 1), A, top + (k - 1) * size(A, 1), bottom - top + 1, factor)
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
Base.size(F::LU, d::Integer...) = size(F.factors, d...)
Base.propertynames(::LU, private::Bool=false) = (:L, :U, :p, :P)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::LU) =
    issuccess(F) ? show_parts(io, F, "L factor" => F.L, "U factor" => F.U) :
    print(io, "Failed factorization of type ", typeof(F))

function Base.getproperty(F::LU{T}, name::Symbol) where {T}
    name in (:L, :U, :p, :P) || return getfield(F, name)
    A = getfield(F, :factors)
    m, rank = size(A, 1), minimum(size(A))
    name === :L && return tril!(A[:, 1:rank], -1) + Matrix{T}(I, m, rank)
    name === :U && return triu!(A[1:rank, :])
    order = vec(permute_rows!(collect(reshape(1:m, m, 1)), getfield(F, :ipiv)))
    return name === :p ? order : Matrix{T}(I, m, m)[order, :]
end

function permute_rows!(B::AbstractMatrix, swaps::AbstractVector)
    for k in eachindex(swaps)
        swap_rows!(B, k, swaps[k])
    end
    return B
end

# Solves in place with the upper or lower triangle of `A`, whose diagonal counts as ones if `unit`.
function substitute!(A::AbstractMatrix, B::AbstractMatrix, upper::Bool, unit::Bool)
    n = size(A, 1)
    for j in 1:size(B, 2), k in (upper ? (n:-1:1) : (1:1:n))
        if !unit
            iszero(A[k, k]) && throw(SingularException(k))
            B[k, j] = A[k, k] \ B[k, j]
        end
        subtract_column!(B, j, A, k, B[k, j], upper ? 1 : k + 1, upper ? k - 1 : n)
    end
    return B
end

as_matrix(B::AbstractVecOrMat) = B isa AbstractMatrix ? B : reshape(B, length(B), 1)

check_rows(A, B::AbstractVecOrMat) =
    size(A, 1) == size(B, 1) || throw(DimensionMismatch("arguments must have the same number of rows"))

function ldiv!(F::LU, B::AbstractVecOrMat)
    checksquare(F)
    check_rows(F, B)
    substitute!(F.factors, substitute!(F.factors, permute_rows!(as_matrix(B), F.ipiv), false, true), true, false)
    return B
end

ldiv!(A, B::AbstractVecOrMat) = copyto!(B, A \ B)
ldiv!(X::AbstractVecOrMat, A, B::AbstractVecOrMat) = copyto!(X, A \ B)
rdiv!(A::AbstractVecOrMat, B) = copyto!(A, A / B)

Base.:\(F::LU, B::AbstractVecOrMat) = ldiv!(F, working_copy(B, F.factors))

function Base.:\(A::AbstractVecOrMat, B::AbstractVecOrMat)
    check_rows(A, B)
    A isa AbstractVector && return pinv(A) * B
    size(A, 1) == size(A, 2) || return invokelatest(least_squares, A, B)
    upper, lower = A isa Diagonal || istriu(A), A isa Diagonal || istril(A)
    upper || lower || return lu(working_copy(A, B)) \ B
    if upper && lower
        diagonal = diag(A)
        any(iszero, diagonal) && throw(SingularException(findfirst(iszero, diagonal)))
        return diagonal .\ B
    end
    X = working_copy(B, A)
    substitute!(dense(eltype(X), A), as_matrix(X), upper, false)
    return X
end

Base.:/(A::AbstractVecOrMat, B::AbstractVecOrMat) = copy(adjoint(adjoint(B) \ adjoint(A)))
Base.:/(A::AbstractVecOrMat, F::Factorization) = A / Matrix(F)
Base.inv(F::Factorization) = F \ Matrix{eltype(F)}(I, size(F, 1), size(F, 1))

# Inverts U, then solves `X * L = inv(U)`. That is LAPACK's order, so small matrices round as they do in Julia.
function Base.inv(F::LU{T}) where {T}
    n = checksquare(F)
    issuccess(F) || throw(SingularException(F.info))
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
    inverse = istriu(A) || istril(A) ? A \ Matrix{Bool}(I, n, n) : inv(lu(A))
    A isa Diagonal && return Diagonal(inverse)
    A isa Union{UpperTriangular,LowerTriangular,Symmetric} && return map_stored(_ -> inverse, A)
    return inverse
end

factorize(A::AbstractMatrix) = size(A, 1) != size(A, 2) ? qr(A) : isposdef(A) ? cholesky(A) : lu(A)

swap_sign(F::LU) = isodd(count(k -> F.ipiv[k] != k, eachindex(F.ipiv))) ? -1 : 1

det(x::Number) = x
det(F::LU{T}) where {T} = (checksquare(F); issuccess(F) ? prod(diag(F.factors)) * swap_sign(F) : zero(T))

function det(A::AbstractMatrix{T}) where {T}
    checksquare(A)
    A isa Union{Diagonal,AbstractTriangular} && return prod(diag(A))
    T === BigInt && return numerator(det(Rational{BigInt}.(A)))
    return istriu(A) || istril(A) ? prod(working_copy(diag(A))) : det(lu(A; check=false))
end

logabsdet(A::AbstractMatrix) = logabsdet(lu(A; check=false))

function logabsdet(F::LU)
    checksquare(F)
    pivots = float(diag(F.factors))
    return (sum(log.(abs.(pivots))), issuccess(F) ? prod(sign.(pivots)) * swap_sign(F) : zero(eltype(pivots)))
end

logdet(A::Union{AbstractMatrix,LU}) = ((magnitude, phase) = logabsdet(A); magnitude + log(phase))
