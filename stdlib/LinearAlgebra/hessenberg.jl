# The Hessenberg form `A = Q H Q'`, with `H` zero below its first subdiagonal. Eigenvalue methods start from it.

export Hessenberg, hessenberg, hessenberg!

# Stands for `Q (H + μ I) Q'`.
struct Hessenberg{T,SH<:AbstractMatrix,S<:AbstractMatrix,W<:AbstractVector,V<:Number} <: Factorization{T}
    H::SH
    uplo::Char  # the triangle of `factors` that has the reflectors; only packages choose the upper
    factors::S
    τ::W
    μ::V
end

function Hessenberg(factors::AbstractMatrix, τ::AbstractVector, H::AbstractMatrix=UpperHessenberg(factors),
                    uplo::AbstractChar='L'; μ::Number=false)
    T = promote_type(eltype(factors), eltype(H), typeof(μ))
    return Hessenberg{T,typeof(H),typeof(factors),typeof(τ),typeof(μ)}(H, uplo, factors, τ, μ)
end

Hessenberg(F::Hessenberg, μ::Number) = Hessenberg(F.factors, F.τ, F.H, F.uplo; μ)

hessenberg(A::AbstractMatrix) = hessenberg_form!(A isa Mirrored ? A : float_copy(A))
hessenberg!(A::AbstractMatrix) = hessenberg_form!(A)

# The library calls this, since packages give `hessenberg!` methods that were never meant for hardware floats.
function hessenberg_form!(A::AbstractMatrix)
    if A isa Mirrored
        F = hessenberg_form!(float_copy(A))
        H = is_self_adjoint(A) ? SymTridiagonal(real(diag(F.H)), real(diag(F.H, -1))) : F.H
        return Hessenberg(F.factors, F.τ, H)
    end
    n = checksquare(A)
    τ = zeros(eltype(A), max(n - 1, 0))
    for k in eachindex(τ)
        τ[k] = reflector!(view(A, k+1:n, k))
        v = stored_reflector(A, k + 1, k)
        reflect_rows!(reflect_columns!(A, k + 1, n, v, τ[k]), k + 1, k+1:n, v, conj(τ[k]))
    end
    return Hessenberg(A, τ)
end

function Base.getproperty(F::Hessenberg, name::Symbol)
    name === :Q || return getfield(F, name)
    A, τ = getfield(F, :factors), getfield(F, :τ)
    return HessenbergQ{eltype(A),typeof(A),typeof(τ),getfield(F, :H) isa SymTridiagonal}(getfield(F, :uplo), A, τ)
end

shifted_form(F::Hessenberg) = F.H + F.μ * I

parts(::Hessenberg) = (:Q, :H, :μ)
reassembled(F::Hessenberg) = F.Q * shifted_form(F) * adjoint(F.Q)
det(F::Hessenberg) = det(shifted_form(F))
Base.:\(F::Hessenberg, B::AbstractVecOrMat) = F.Q * (shifted_form(F) \ (adjoint(F.Q) * B))
Base.:+(F::Hessenberg, J::UniformScaling) = Hessenberg(F, F.μ + J.λ)
Base.:+(J::UniformScaling, F::Hessenberg) = F + J
Base.:-(F::Hessenberg, J::UniformScaling) = F + -J
Base.:-(J::UniformScaling, F::Hessenberg) = -F + J
Base.:-(F::Hessenberg) = Hessenberg(F.factors, F.τ, -F.H, F.uplo; μ=-F.μ)
Base.:*(x::Number, F::Hessenberg) = Hessenberg(F.factors, F.τ, x * F.H, F.uplo; μ=x * F.μ)
Base.:*(F::Hessenberg, x::Number) = x * F
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::Hessenberg) = show_parts(io, F, "Q factor" => F.Q, "H factor" => F.H)
