# `I`: a multiple of the identity matrix, of whatever size is needed.

export I, UniformScaling

struct UniformScaling{T<:Number}
    λ::T
end

const I = UniformScaling(true)

(J::UniformScaling)(n::Integer) = Diagonal(fill(J.λ, n))

Base.eltype(::Type{UniformScaling{T}}) where {T} = T
Base.ndims(::UniformScaling) = 2
Base.getindex(J::UniformScaling, i::Integer, j::Integer) = i == j ? J.λ : zero(J.λ)
Base.getindex(J::UniformScaling, rows, columns) = [J[i, j] for (i, j) in Iterators.product(rows, columns)]
Base.transpose(J::UniformScaling) = J
Base.copy(J::UniformScaling) = J
Base.isone(J::UniformScaling) = isone(J.λ)
Base.iszero(J::UniformScaling) = iszero(J.λ)
Base.Broadcast.broadcastable(J::UniformScaling) = Ref(J)

for name in (:+, :-, :inv, :adjoint, :conj, :one, :zero, :real, :imag, :sqrt, :exp, :log, :sin, :cos, :tan, :asin,
             :acos, :atan, :sinh, :cosh, :tanh, :asinh, :acosh, :atanh, :sec, :csc, :cot, :asec, :acsc, :acot, :sech,
             :csch, :coth, :asech, :acsch, :acoth)
    @eval Base.$name(J::UniformScaling) = UniformScaling($name(J.λ))
end

for op in (:+, :-, :*, :/, :\)
    @eval Base.$op(J::UniformScaling, K::UniformScaling) = UniformScaling($op(J.λ, K.λ))
end

for op in (:+, :-)
    @eval Base.$op(J::UniformScaling, x::Number) = $op(J.λ, x)
    @eval Base.$op(x::Number, J::UniformScaling) = $op(x, J.λ)
end

function Base.:+(A::AbstractMatrix{T}, J::UniformScaling) where {T}
    n = checksquare(A)
    A isa Structured && !(T <: AbstractMatrix) && return A + J(n)
    B = A isa Banded ? copy(A) : copyto!(similar(A, T <: Number && isconcretetype(T) ? typeof(zero(T) + J.λ) : T), A)
    for i in intersect(axes(B)...)
        B[i, i] += J
    end
    return B
end

Base.:+(J::UniformScaling, A::AbstractMatrix) = A + J
Base.:-(A::AbstractMatrix, J::UniformScaling) = A + -J
Base.:-(J::UniformScaling, A::AbstractMatrix) = -A + J

tr(J::UniformScaling) =
    iszero(J.λ) ? J.λ : throw(ArgumentError("The trace of a UniformScaling is only defined for zero"))
det(J::UniformScaling) = iszero(J.λ) || isone(J.λ) ? J.λ :
                         throw(ArgumentError("The determinant of a UniformScaling is only defined for zero and one"))
logdet(J::UniformScaling) = log(det(J))
Base.one(::Type{UniformScaling{T}}) where {T} = UniformScaling(one(T))
Base.zero(::Type{UniformScaling{T}}) where {T} = UniformScaling(zero(T))
opnorm(J::UniformScaling, p::Real=2) = opnorm(J.λ, p)
cond(J::UniformScaling, p::Real=2) = oftype(float(real(J.λ)), cond(J.λ))
pinv(J::UniformScaling) = UniformScaling(pinv(J.λ))
dot(J::UniformScaling, A::AbstractMatrix) = dot(J.λ, tr(A))
dot(A::AbstractMatrix, J::UniformScaling) = dot(tr(A), J.λ)
Base.convert(::Type{UniformScaling{T}}, J::UniformScaling) where {T} = UniformScaling{T}(J.λ)

for test in (:istriu, :istril, :isdiag, :issymmetric, :ishermitian, :isposdef)
    @eval $test(J::UniformScaling) = $test(J.λ)
end

Base.:*(x::Number, J::UniformScaling) = UniformScaling(x * J.λ)
Base.:*(J::UniformScaling, x::Number) = UniformScaling(J.λ * x)
Base.:/(J::UniformScaling, x::Number) = UniformScaling(J.λ / x)
Base.:\(x::Number, J::UniformScaling) = UniformScaling(x \ J.λ)
Base.:^(J::UniformScaling, p::Number) = UniformScaling(J.λ^p)
Base.:*(J::UniformScaling, A::AbstractVecOrMat) = J.λ * A
Base.:*(A::AbstractVecOrMat, J::UniformScaling) = A * J.λ
Base.:/(A::AbstractVecOrMat, J::UniformScaling) = A / J.λ
Base.:/(J::UniformScaling, A::AbstractMatrix) = J.λ * inv(A)
Base.:\(J::UniformScaling, A::AbstractVecOrMat) = J.λ \ A
Base.:\(A::AbstractMatrix, J::UniformScaling) = inv(A) * J.λ

Base.:(==)(J::UniformScaling, K::UniformScaling) = J.λ == K.λ
Base.:(==)(A::AbstractMatrix, J::UniformScaling) = size(A, 1) == size(A, 2) && A == J(size(A, 1))
Base.:(==)(J::UniformScaling, A::AbstractMatrix) = A == J
Base.isequal(::AbstractMatrix, ::UniformScaling) = false
Base.isequal(::UniformScaling, ::AbstractMatrix) = false
Base.isapprox(J::UniformScaling, K::UniformScaling; options...) = isapprox(J.λ, K.λ; options...)
Base.isapprox(A::AbstractMatrix, J::UniformScaling; options...) = isapprox(A, J(checksquare(A)); options...)
Base.isapprox(J::UniformScaling, A::AbstractMatrix; options...) = isapprox(A, J; options...)

Diagonal(J::UniformScaling, n::Integer) = J(n)
Diagonal{T}(J::UniformScaling, n::Integer) where {T} = Diagonal(fill!(Vector{T}(undef, n), J.λ))
Base.Array{T,2}(J::UniformScaling, dims::Tuple{Integer,Integer}) where {T} = copyto!(Matrix{T}(undef, dims), J)
Base.Array{T,2}(J::UniformScaling, m::Integer, n::Integer) where {T} = Matrix{T}(J, (m, n))
Base.Array{T}(J::UniformScaling, dims...) where {T} = Matrix{T}(J, dims...)
Base.Matrix(J::UniformScaling{T}, dims...) where {T} = Matrix{T}(J, dims...)
Base.Array(J::UniformScaling{T}, dims...) where {T} = Matrix{T}(J, dims...)

function Base.copyto!(A::AbstractMatrix, J::UniformScaling)
    if A isa Banded
        foreach(k -> band(A, k) === nothing || fill!(band(A, k), J[0, k]), -1:1)
        return A
    end
    fill!(A, zero(J.λ))
    A[diagind(A)] .= J.λ
    return A
end

# In brackets, `I` takes its size from its neighbours.
sized(block, n::Int) = block isa UniformScaling ? Matrix(block, n, n) : block
neighbour_size(blocks, d::Int) =
    (k = findfirst(x -> !(x isa UniformScaling), blocks); k === nothing ? k : size(blocks[k], d))

function Base.resolve_blocks(::UniformScaling, blocks::Tuple, rows::Tuple)
    ends = cumsum(rows)
    groups = [blocks[ends[r]-rows[r]+1:ends[r]] for r in 1:length(rows)]
    heights = Any[neighbour_size(group, 1) for group in groups]
    known = findfirst(!isnothing, heights)
    known === nothing && throw(ArgumentError("the size of UniformScaling cannot be told from its neighbours"))
    width = sum(x -> size(sized(x, heights[known]), 2), groups[known])
    return Tuple(sized(x, something(heights[r], div(width, rows[r]))) for r in 1:length(rows) for x in groups[r])
end

Base.is_elastic_block(::UniformScaling) = true

function Base.show(io::IO, ::MIME{Symbol("text/plain")}, J::UniformScaling)
    text = string(J.λ)
    print(io, typeof(J), '\n', ' ' in text ? "($text)" : text, "*I")
end
