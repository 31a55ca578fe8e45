# The BLAS routines that programs call by name, on top of the generic operations.

import LinearAlgebra: BlasInt, axpby!, axpy!, dot, mul!, norm

macro blasfunc(name) QuoteNode(Symbol(name, "64_")) end

set_num_threads(count::Union{Integer,Nothing}) = nothing
get_num_threads() = 1

nrm2(x::AbstractArray) = norm(x)
asum(x::AbstractArray) = sum(z -> abs(real(z)) + abs(imag(z)), x)
iamax(x::AbstractVector) = argmax(map(z -> abs(real(z)) + abs(imag(z)), x))
dotc(x::AbstractArray, y::AbstractArray) = dot(x, y)
dotu(x::AbstractArray, y::AbstractArray) = dot(conj(x), y)
scal!(a::Number, x::AbstractArray) = x .*= a
scal!(n::Integer, a::Number, x::AbstractArray, stride::Integer) =
    (scal!(a, view(x, range(1; step=stride, length=n))); x)
ger!(alpha::Number, x::AbstractVector, y::AbstractVector, A::AbstractMatrix) = A .+= alpha .* x .* y'

oriented(flag::AbstractChar, A::AbstractVecOrMat) = flag == 'N' ? A : flag == 'T' ? transpose(A) :
    flag == 'C' ? adjoint(A) : throw(ArgumentError("trans argument must be 'N', 'T' or 'C', got $(repr(flag))"))

gemv(flag::AbstractChar, A::AbstractMatrix, x::AbstractVector) = oriented(flag, A) * x
gemv(flag::AbstractChar, alpha::Number, A::AbstractMatrix, x::AbstractVector) = alpha * gemv(flag, A, x)
gemv!(flag::AbstractChar, alpha::Number, A::AbstractMatrix, x::AbstractVector, beta::Number, y::AbstractVector) =
    mul!(y, oriented(flag, A), x, alpha, beta)

gemm(a::AbstractChar, b::AbstractChar, A::AbstractMatrix, B::AbstractMatrix) = oriented(a, A) * oriented(b, B)
gemm(a::AbstractChar, b::AbstractChar, alpha::Number, A::AbstractMatrix, B::AbstractMatrix) = alpha * gemm(a, b, A, B)
gemm!(a::AbstractChar, b::AbstractChar, alpha::Number, A::AbstractVecOrMat, B::AbstractVecOrMat, beta::Number,
      C::AbstractVecOrMat) = mul!(C, oriented(a, A), oriented(b, B), alpha, beta)
