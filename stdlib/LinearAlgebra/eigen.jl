# Eigenvalues and eigenvectors: their types, their order, and which method a matrix gets.

export Eigen, GeneralizedEigen, eigen, eigen!, eigvals, eigvals!, eigvecs, eigmax, eigmin

struct Eigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

struct GeneralizedEigen{T,V,S<:AbstractMatrix{T},U<:AbstractVector{V}} <: Factorization{T}
    values::U
    vectors::S
end

const AnyEigen = Union{Eigen,GeneralizedEigen}

parts(::AnyEigen) = (:values, :vectors)
reassembled(F::Eigen) = F.vectors * Diagonal(F.values) / F.vectors
det(F::Eigen) = prod(F.values)
isposdef(F::AnyEigen) = isreal(F.values) && all(x -> real(x) > 0, F.values)
Base.size(F::AnyEigen) = size(F.vectors)
Base.:\(F::Eigen, B::AbstractVecOrMat) = F.vectors * ((F.vectors \ B) ./ F.values)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::AnyEigen) =
    show_parts(io, F, "values" => F.values, "vectors" => F.vectors)

eigen(A::AbstractMatrix; options...) = Eigen(eigensystem(A, true; options...)...)
eigvals(A::AbstractMatrix; options...) = eigensystem(A, false; options...)[1]
eigen!(A::Matrix{<:BlasFloat}; options...) = Eigen(eigensystem(A, true, identity; options...)...)
eigvals!(A::Matrix{<:BlasFloat}; options...) = eigensystem(A, false, identity; options...)[1]
eigen(x::Number) = Eigen([x], fill(one(x), 1, 1))
eigen(a::Number, b::Number) = eigen(as_matrix(a), as_matrix(b))
eigvals(D::Diagonal{<:AbstractMatrix}; options...) = reduce(vcat, [eigvals(block; options...) for block in D.diag])
eigvals(x::Number; options...) = isreal(x) ? real(x) : x

eigsortby(λ::Number) = λ isa Real ? λ : reim(λ)

sorted_eigenpairs(values::AbstractVector, vectors::AbstractMatrix, ::Nothing) = (values, vectors)
sorted_eigenpairs(values::AbstractVector, vectors::AbstractMatrix, by) =
    (order = sortperm(values; by); (values[order], vectors isa Matrix && issorted(order) ? vectors : vectors[:, order]))

# The values and the vectors, which have no rows unless they are `wanted`. `workspace(A)` is overwritten.
function eigensystem(A::AbstractMatrix, wanted::Bool, workspace=float_copy; permute::Bool=true, scale::Bool=true,
                     sortby=(A isa Union{Diagonal,AbstractTriangular,Bidiagonal} ? nothing : eigsortby))
    n = checksquare(A)
    if A isa Diagonal
        check_finite(A.diag)
        values, vectors = wanted ? float(copy(A.diag)) : copy(A.diag), Matrix{float(eltype(A))}(I, wanted * n, n)
    elseif A isa Union{AbstractTriangular,Bidiagonal} && !wanted
        values, vectors = diag(A), zeros(0, n)
    elseif A isa SymTridiagonal{<:Real}
        values, vectors = tridiagonal_eigen!(float_copy(A.dv), float_copy(A.ev[1:n-1]), wanted)
    else
        W = workspace(A)
        check_finite(W)
        values, vectors = A isa SelfAdjoint || ishermitian(W) ? hermitian_eigen!(W, wanted) :
                          general_eigen!(W, wanted, permute, scale)
    end
    return sorted_eigenpairs(values, vectors, sortby)
end

# The generalized problem `A v = λ B v`. For a Hermitian `A` and a positive definite `B`, `V' B V` is the identity.
function eigen(A::AbstractMatrix, B::AbstractMatrix; sortby=eigsortby, permute::Bool=true, scale::Bool=true)
    ishermitian(A) && isposdef(B) && return eigen(A, cholesky(B); sortby)
    F = schur(A, B)
    return GeneralizedEigen(sorted_eigenpairs(pencil_eigenvalues(F), pencil_eigenvectors(F), sortby)...)
end

# Leaves the Schur form in `A` and `B`.
function eigvals!(A::Matrix{T}, B::Matrix{T}; sortby=eigsortby) where {T<:BlasFloat}
    ishermitian(A) && isposdef(B) && return eigvals(A, B; sortby)
    values = pencil_eigenvalues(schur!(A, B))
    return sortby === nothing ? values : sort!(values; by=sortby)
end

function eigen(A::AbstractMatrix, C::Cholesky; options...)
    reduced = C.L \ Matrix(A) / C.U
    values, vectors = eigen(ishermitian(A) ? Hermitian(reduced) : reduced; options...)
    return GeneralizedEigen(values, C.U \ vectors)
end

const SelfAdjoint = Union{Hermitian,Symmetric{<:Real},SymTridiagonal{<:Real}}

eigen_subset(F::Eigen, wanted::AbstractVector) = Eigen(F.values[wanted], F.vectors[:, wanted])
eigen(A::SelfAdjoint, wanted::UnitRange) = eigen_subset(eigen(A), wanted)
eigen(A::SelfAdjoint, low::Real, high::Real) = (F = eigen(A); eigen_subset(F, low .< F.values .<= high))
eigvals(A::SelfAdjoint, wanted::UnitRange) = eigvals(A)[wanted]
eigvals(A::SelfAdjoint, low::Real, high::Real) = filter(x -> low < x <= high, eigvals(A))
eigvals(A::AbstractMatrix, B::Union{AbstractMatrix,Cholesky}; options...) = eigen(A, B; options...).values
eigvecs(A::Union{Number,AbstractMatrix}, more::AbstractMatrix...; options...) = eigen(A, more...; options...).vectors
eigvecs(A::SymTridiagonal{<:Real}, values::AbstractVector{<:Real}) =
    (F = eigen(A); F.vectors[:, Int[argmin(abs.(F.values .- x)) for x in values]])

eigen!(A, more...; options...) = eigen(A, more...; options...)
eigvals!(A, more...; options...) = eigvals(A, more...; options...)
eigvals(F::Union{AnyEigen,Schur}) = F.values
eigvecs(F::AnyEigen) = F.vectors
eigmax(A::Union{Number,AbstractMatrix}; options...) = maximum(real_eigvals(A; options...))
eigmin(A::Union{Number,AbstractMatrix}; options...) = minimum(real_eigvals(A; options...))

function real_eigvals(A::Union{Number,AbstractMatrix}; options...)
    values = eigvals(A; options...)
    return eltype(values) <: Real ? values : throw(DomainError(A, "`A` cannot have complex eigenvalues."))
end
