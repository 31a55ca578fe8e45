# Products of vectors and matrices. Those of `Float64` matrices run in a kernel of the VM.

export dot, ⋅, cross, ×, mul!, lmul!, rmul!, axpy!, axpby!, BLAS

matprod(a, b) = a * b + a * b

function product_eltype(A::AbstractArray{T}, B::AbstractArray{S}) where {T,S}
    sampled = T <: Number && S <: Number && isconcretetype(T) && isconcretetype(S) && !isempty(A) && !isempty(B)
    return sampled ? typeof(matprod(first(A), first(B))) : promote_typejoin_union(promote_op(matprod, T, S))
end

dense(::Type{T}, A::AbstractArray) where {T} = A isa Array{T} ? A : Array{T}(A)

function Base.:*(A::AbstractMatrix, B::AbstractMatrix)
    size(A, 2) == size(B, 1) || throw(DimensionMismatch(
        "A has dimensions ($(size(A, 1)),$(size(A, 2))) but B has dimensions ($(size(B, 1)),$(size(B, 2)))"))
    A isa RowVector && return flip_of(A)(flip_of(A)(B) * A.parent)
    A isa Diagonal && return B isa Diagonal ? Diagonal(A.diag .* B.diag) : A.diag .* B
    B isa Diagonal && return A .* permutedims(B.diag)
    C = product(A, B, (size(A, 1), size(B, 2)))
    A isa UpperTriangular && B isa UpperTriangular && return UpperTriangular(C)
    return A isa LowerTriangular && B isa LowerTriangular ? LowerTriangular(C) : C
end

function Base.:*(A::AbstractMatrix, x::AbstractVector)
    A isa Adjoint && A.parent isa AbstractVector && eltype(A) <: Number && return dot(A.parent, x)
    size(A, 2) == length(x) || throw(DimensionMismatch(
        "second dimension of A, $(size(A, 2)), does not match length of x, $(length(x))"))
    A isa Diagonal && return A.diag .* x
    y = product(A, x, (size(A, 1),))
    return A isa RowVector ? y[1] : y
end

Base.:*(x::AbstractVector, B::AbstractMatrix) = reshape(x, length(x), 1) * B

function product(A::AbstractMatrix, B::AbstractVecOrMat, dims::Tuple)
    T = product_eltype(A, B)
    m, inner, n = size(A, 1), size(A, 2), size(B, 2)
    C = new_array(T, dims)
    if T === Float64
        multiply_floats(C, dense(T, A), dense(T, B), m, inner, n)
        return C
    end
    inner == 0 && return isempty(C) ? C : fill!(C, zero(T))
    return product!(C, dense(eltype(A), A), dense(eltype(B), B), m, inner, n)
end

function product!(C::Array{T}, A::Matrix, B::Array, m::Int, inner::Int, n::Int) where {T}
    for j in 1:n, i in 1:m
        column = (j - 1) * inner
        total = convert(T, A[i, 1] * B[column+1])
        for k in 2:inner
            total += A[i, k] * B[column+k]
        end
        C[i+(j-1)*m] = total
    end
    return C
end

"`C = A * B * alpha + C * beta`, in place."
function mul!(C::AbstractArray, A, B, alpha::Number=true, beta::Number=false)
    result = A * B
    size(C, 1) == size(result, 1) && length(C) == length(result) ||
        throw(DimensionMismatch("result C has dimensions $(size(C)), needs $(size(result))"))
    iszero(beta) && return copyto!(C, isone(alpha) ? result : result * alpha)
    return C .= reshape(result, size(C)) .* alpha .+ C .* beta
end

lmul!(a, B::AbstractArray) = copyto!(B, a * B)
rmul!(A::AbstractArray, b) = copyto!(A, A * b)
axpy!(a, x::AbstractArray, y::AbstractArray) = axpby!(a, x, true, y)

function axpby!(a, x::AbstractArray, b, y::AbstractArray)
    length(x) == length(y) || throw(DimensionMismatch("x has length $(length(x)), but y has length $(length(y))"))
    return map!((p, q) -> p * a + q * b, y, x, y)
end

dot(x::Number, y::Number) = conj(x) * y

function dot(x::AbstractArray, y::AbstractArray)
    n = length(x)
    n == length(y) || throw(DimensionMismatch(
        "first array has length $n which does not match the length of the second, $(length(y))."))
    n == 0 && return dot(zero(eltype(x)), zero(eltype(y)))
    x isa Array{Float64} && y isa Array{Float64} && n > 8 && return dot_floats(x, y)
    i, j = firstindex(x), firstindex(y)
    total = reduce_first(+, dot(x[i], y[j]))
    for k in 1:n-1
        total += dot(x[i+k], y[j+k])
    end
    return total
end

function dot(x, y)
    typeof(first(x)) === typeof(x) && throw(MethodError(dot, (x, y)))
    xs, ys = collect(x), collect(y)
    length(xs) == length(ys) || throw(DimensionMismatch("x and y are of different lengths!"))
    return dot(xs, ys)
end

dot(x, A, y) = dot(x, A * y)

function cross(a::AbstractVector, b::AbstractVector)
    length(a) == length(b) == 3 || throw(DimensionMismatch("cross product is only defined for vectors of length 3"))
    return [a[2] * b[3] - a[3] * b[2], a[3] * b[1] - a[1] * b[3], a[1] * b[2] - a[2] * b[1]]
end

const ⋅ = dot
const × = cross

function Base.kron(A::AbstractVecOrMat, B::AbstractVecOrMat)
    A isa Diagonal && B isa Diagonal && return Diagonal(kron(A.diag, B.diag))
    blocks = [A[i, j] * B[k, l] for k in axes(B, 1), i in axes(A, 1), l in axes(B, 2), j in axes(A, 2)]
    return A isa AbstractVector && B isa AbstractVector ? vec(blocks) :
           reshape(blocks, size(A, 1) * size(B, 1), size(A, 2) * size(B, 2))
end

Base.kron(a::Union{Number,AbstractVecOrMat}, b::Union{Number,AbstractVecOrMat}) = a * b
Base.kron(a, b, c, more...) = kron(kron(a, b), c, more...)
Base.kron!(C::AbstractVecOrMat, A, B) = C .= kron(A, B)

function Base.:^(A::AbstractMatrix, p::Integer)
    checksquare(A)
    A isa Diagonal && return Diagonal(A.diag .^ p)
    p < 0 && return inv(A)^-p
    p == 0 && return one(A)
    p == 1 && return copy(A)
    half = A^(p >> 1)
    return isodd(p) ? half * half * A : half * half
end

Base.muladd(A::AbstractMatrix, B::AbstractVecOrMat, c::Union{Number,AbstractArray}) = A * B .+ c
