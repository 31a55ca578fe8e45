# The Hessenberg form `A = Q H Q'`, with `H` zero below its first subdiagonal. Eigenvalue methods start from it.

export Hessenberg, hessenberg, hessenberg!

# Stands for `Q (H + μ I) Q'`.
struct Hessenberg{T,SH<:AbstractMatrix,S<:AbstractMatrix,W<:AbstractVector,V<:Number} <: Factorization{T}
    H::SH
    factors::S
    τ::W
    μ::V
end

function Hessenberg(H::AbstractMatrix, factors::AbstractMatrix, τ::AbstractVector, μ::Number)
    T = promote_type(eltype(factors), eltype(H), typeof(μ))
    return Hessenberg{T,typeof(H),typeof(factors),typeof(τ),typeof(μ)}(H, factors, τ, μ)
end

hessenberg(A::AbstractMatrix) = hessenberg!(A isa Mirrored ? A : float_copy(A))

function hessenberg!(A::AbstractMatrix)
    if A isa Mirrored
        F = hessenberg!(float_copy(A))
        H = is_self_adjoint(A) ? SymTridiagonal(real(diag(F.H)), real(diag(F.H, -1))) : F.H
        return Hessenberg(H, F.factors, F.τ, false)
    end
    n = checksquare(A)
    τ = zeros(eltype(A), max(n - 1, 0))
    for k in eachindex(τ)
        τ[k] = reflector!(view(A, k+1:n, k))
        v = stored_reflector(A, k + 1, k)
        reflect_rows!(reflect_columns!(A, k + 1, n, v, τ[k]), k + 1, k+1:n, v, conj(τ[k]))
    end
    return Hessenberg(UpperHessenberg(A), A, τ, false)
end

function Base.getproperty(F::Hessenberg, name::Symbol)
    name === :Q || return getfield(F, name)
    A, τ = getfield(F, :factors), getfield(F, :τ)
    return HessenbergQ{eltype(A),typeof(A),typeof(τ),getfield(F, :H) isa SymTridiagonal}(A, τ)
end

shifted_form(F::Hessenberg) = F.H + F.μ * I

parts(::Hessenberg) = (:Q, :H, :μ)
reassembled(F::Hessenberg) = F.Q * shifted_form(F) * adjoint(F.Q)
det(F::Hessenberg) = det(shifted_form(F))
Base.:\(F::Hessenberg, B::AbstractVecOrMat) = F.Q * (shifted_form(F) \ (adjoint(F.Q) * B))
Base.:+(F::Hessenberg, J::UniformScaling) = Hessenberg(F.H, F.factors, F.τ, F.μ + J.λ)
Base.:+(J::UniformScaling, F::Hessenberg) = F + J
Base.:-(F::Hessenberg, J::UniformScaling) = F + -J
Base.:-(J::UniformScaling, F::Hessenberg) = -F + J
Base.:-(F::Hessenberg) = Hessenberg(-F.H, F.factors, F.τ, -F.μ)
Base.:*(x::Number, F::Hessenberg) = Hessenberg(x * F.H, F.factors, F.τ, x * F.μ)
Base.:*(F::Hessenberg, x::Number) = x * F
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::Hessenberg) = show_parts(io, F, "Q factor" => F.Q, "H factor" => F.H)
