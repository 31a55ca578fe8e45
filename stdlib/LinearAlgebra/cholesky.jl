# The Cholesky factorization `A = U'U` of a positive definite matrix, and its pivoted form for a semidefinite one.

export Cholesky, CholeskyPivoted, cholesky, cholesky!, isposdef, isposdef!, PosDefException, RankDeficientException,
    lowrankupdate, lowrankupdate!, lowrankdowndate, lowrankdowndate!

# `info` is the step that failed, or -1 for a matrix that is not Hermitian.
struct PosDefException <: Exception
    info::Int
end

struct RankDeficientException <: Exception
    info::Int
end

Base.showerror(io::IO, error::PosDefException) =
    print(io, "PosDefException: matrix is not ", error.info == -1 ? "Hermitian" : "positive definite",
          "; Cholesky factorization failed.")

# The triangle `uplo` of `factors` holds U or L.
struct Cholesky{T,S<:AbstractMatrix{T}} <: Factorization{T}
    factors::S
    uplo::Char
    info::Int
end

Cholesky(A::AbstractMatrix, uplo::Union{Symbol,AbstractChar}, info::Integer) =
    Cholesky{eltype(A),typeof(A)}(A, triangle_letter(Symbol(uplo)), info)
Cholesky(A::Union{UpperTriangular,LowerTriangular}) = Cholesky(A.data, A isa UpperTriangular ? 'U' : 'L', 0)

# The factorization of `A[piv, piv]`, of which the first `rank` steps were done.
struct CholeskyPivoted{T,S<:AbstractMatrix{T},P<:AbstractVector{<:Integer}} <: Factorization{T}
    factors::S
    uplo::Char
    piv::P
    rank::Int
    tol::Real
    info::Int
end

CholeskyPivoted(A::AbstractMatrix, uplo::AbstractChar, piv::AbstractVector, rank::Integer, tol::Real, info::Integer) =
    CholeskyPivoted{eltype(A),typeof(A),typeof(piv)}(A, uplo, piv, rank, tol, info)

const AnyCholesky = Union{Cholesky{T},CholeskyPivoted{T}} where {T}

function cholesky(A::Union{Number,AbstractMatrix}, pivot::Union{NoPivot,RowMaximum}=NoPivot(); options...)
    A isa Union{Diagonal,HermOrSym{<:Any,<:Diagonal}} && pivot isa NoPivot &&
        return cholesky!(Diagonal(float_copy(diag(A))); options...)
    W = float_copy(as_matrix(A))
    return cholesky!(A isa SelfAdjoint && A isa Mirrored ? Hermitian(W, A.uplo) : W, pivot; options...)
end

function cholesky!(A::AbstractMatrix, ::NoPivot=NoPivot(); check::Bool=true)
    checksquare(A)
    factors, uplo = A isa Mirrored ? (A.data, A.uplo) : (A, 'U')
    info = !ishermitian(A) ? -1 :
           is_writable(factors) && is_for_kernel(factors) ? kernel_cholesky!(factors, uplo) :
           cholesky_steps!(uplo == 'U' ? factors : adjoint(factors))
    check && info != 0 && throw(PosDefException(info))
    return Cholesky(factors, uplo, info)
end

kernel_cholesky!(A::AbstractMatrix, uplo::Char) =
    (uplo == 'L' ? kernel(:cholesky, A) : kernel(:cholesky, transpose(A)))::Int

function cholesky_steps!(A::AbstractMatrix)
    for j in 1:size(A, 1), i in (A isa Diagonal ? j : 1):j
        height = size(A, 1)
        rest = A[i, j] - span_dot(A, 1 + (i - 1) * height, A, 1 + (j - 1) * height, A isa Diagonal ? 0 : i - 1)
        i == j && !(real(rest) > 0) && return j
        A[i, j] = i == j ? sqrt(real(rest)) : rest / A[i, i]
    end
    return 0
end

function cholesky!(A::AbstractMatrix, ::RowMaximum; tol::Real=0.0, check::Bool=true)
    n, uplo = checksquare(A), A isa Mirrored ? A.uplo : 'U'
    W, order, rank = Matrix(A), collect(1:n), 0
    floor = tol < 0 && n > 0 ? n * eps(real(eltype(W))) / 2 * maximum(real, diag(W)) : tol
    for k in 1:(ishermitian(A) ? n : 0)
        rest, place = findmax(j -> real(W[j, j]) - sum(abs2, view(W, 1:k-1, j)), k:n)
        rest > floor || (W[k, k] = rest; break)
        best = k - 1 + place
        swapcols!(swap_rows!(W, k, best), k, best)
        order[k], order[best] = order[best], order[k]
        W[k, k], rank = sqrt(rest), k
        for j in k+1:n
            W[k, j] = (W[k, j] - dot(view(W, 1:k-1, k), view(W, 1:k-1, j))) / W[k, k]
        end
    end
    info = ishermitian(A) ? Int(rank < n) : -1
    check && info != 0 && throw(RankDeficientException(info))
    factors = copyto!(A isa Mirrored ? A.data : A, uplo == 'U' ? W : adjoint(W))
    return CholeskyPivoted(factors, uplo, order, rank, tol, info)
end

function Base.getproperty(F::AnyCholesky{T}, name::Symbol) where {T}
    A, uplo = getfield(F, :factors), getfield(F, :uplo)
    name === :UL && (name = Symbol(uplo))
    name === :U && return UpperTriangular(uplo == 'U' ? A : copy(adjoint(A)))
    name === :L && return LowerTriangular(uplo == 'L' ? A : copy(adjoint(A)))
    name === :p && F isa CholeskyPivoted && return getfield(F, :piv)
    name === :P && F isa CholeskyPivoted && return permutation_matrix(T, invperm(getfield(F, :piv)))
    return getfield(F, name)
end

parts(::AnyCholesky) = (:L, :U)
public_properties(F::AnyCholesky) = F isa Cholesky ? (:U, :L, :UL) : (:U, :L, :p, :P)
reassembled(F::Cholesky) = F.L * F.U
reassembled(F::CholeskyPivoted) = (U = F.U[1:F.rank, invperm(F.p)]; adjoint(U) * U)
rank(F::CholeskyPivoted) = F.rank
issuccess(F::AnyCholesky) = F.info == 0
Base.adjoint(F::AnyCholesky) = F
Base.inv(F::Cholesky{<:Any,<:Diagonal}) = inv(F.factors' * F.factors)
chkfullrank(F::CholeskyPivoted) = F.rank < size(F, 1) ? throw(RankDeficientException(F.info)) : nothing

isposdef(F::AnyCholesky) = issuccess(F)
isposdef(x::Number) = isreal(x) && real(x) > 0
isposdef(D::Diagonal) = all(isposdef, D.diag)
isposdef(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky(A; check=false))
isposdef!(A::AbstractMatrix) = ishermitian(A) && issuccess(cholesky!(A; check=false))

cholesky_pivots(F::AnyCholesky) = real(diag(F.factors)) .* (F isa Cholesky || issuccess(F))
det(F::AnyCholesky) = prod(abs2, cholesky_pivots(F))
logdet(F::AnyCholesky) = 2 * sum(log, cholesky_pivots(F); init=zero(real(eltype(F))))
logabsdet(F::AnyCholesky) = (logdet(F), one(eltype(F)))

function Base.:\(F::AnyCholesky, B::AbstractVecOrMat)
    check_rows(F, B)
    return F isa Cholesky ? solve_triangles(F, B) : rows_of(solve_triangles(F, rows_of(B, F.p)), invperm(F.p))
end

function solve_triangles(F::AnyCholesky, B::AbstractVecOrMat)
    has_window(F.factors) || return F.U \ (F.L \ B)
    return F.uplo == 'U' ? F.U \ (adjoint(F.U) \ B) : adjoint(F.L) \ (F.L \ B)
end

function Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::AnyCholesky)
    F isa Cholesky && return show_parts(io, F, "$(F.uplo) factor" => F.UL)
    show_parts(io, F, "$(F.uplo) factor with rank $(F.rank)" => F.UL, "permutation" => F.p)
end

# Makes `F` the factorization of `A + direction * v * v'`. Uses up `v`.
function change_by_rank_one!(F::Cholesky, v::AbstractVector, direction::Int)
    length(v) == size(F, 1) || throw(DimensionMismatch("updating vector must fit size of factorization"))
    L = F.uplo == 'L' ? F.factors : adjoint(F.factors)
    for k in eachindex(v)
        square = abs2(L[k, k]) + direction * abs2(v[k])
        square > 0 || throw(PosDefException(k))
        c, s = sqrt(square) / real(L[k, k]), v[k] / L[k, k]
        L[k, k] = sqrt(square)
        for i in k+1:length(v)
            L[i, k] = (L[i, k] + direction * conj(s) * v[i]) / c
            v[i] = c * v[i] - s * L[i, k]
        end
    end
    return F
end

for (name, name!, direction) in ((:lowrankupdate, :lowrankupdate!, 1), (:lowrankdowndate, :lowrankdowndate!, -1))
    @eval $name!(F::Cholesky, v::AbstractVector) = change_by_rank_one!(F, v, $direction)
    @eval $name(F::Cholesky, v::AbstractVector) = $name!(copy(F), working_copy(v, F.factors))
end
