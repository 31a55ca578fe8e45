# Arithmetic on whole arrays that acts element by element. Products are in LinearAlgebra.

export conj!, kron, kron!

function kron end
function kron! end

# Like a broadcast, but an array of no dimensions stays an array.
elementwise(f, args...) = (result = broadcast(f, args...); all(x -> ndims(x) == 0, args) ? fill(result) : result)

+(A::AbstractArray, B::AbstractArray) = (promote_shape(A, B); elementwise(+, A, B))
-(A::AbstractArray, B::AbstractArray) = (promote_shape(A, B); elementwise(-, A, B))
+(A::AbstractArray) = A
-(A::AbstractArray) = elementwise(-, A)
*(A::AbstractArray) = A
*(x::Number, A::AbstractArray) = elementwise(*, x, A)
*(A::AbstractArray, x::Number) = elementwise(*, A, x)
/(A::AbstractArray, x::Number) = elementwise(/, A, x)
\(x::Number, A::AbstractArray) = elementwise(\, x, A)
//(A::AbstractArray, x::Number) = elementwise(//, A, x)

conj(A::AbstractArray) = eltype(A) <: Real ? A : elementwise(conj, A)
conj!(A::AbstractArray) = eltype(A) <: Real ? A : map!(conj, A, A)
real(A::AbstractArray) = eltype(A) <: Real ? A : elementwise(real, A)
imag(A::AbstractArray) = elementwise(imag, A)
reim(A::AbstractArray) = (real(A), imag(A))
complex(A::AbstractArray) = eltype(A) <: Complex ? A : elementwise(complex, A)
float(A::AbstractArray{T}) where {T} =
    T <: AbstractFloat ? A :
    Missing <: T <: Union{Missing,Number} ? convert(AbstractArray{float(T)}, A) : elementwise(float, A)
big(A::AbstractArray) = elementwise(big, A)
isreal(A::AbstractArray) = all(isreal, A)
iszero(A::AbstractArray) = all(iszero, A)
zero(A::AbstractArray{T}) where {T} =
    T <: AbstractArray || T === Any ? map(zero, A) : fill!(similar(A, typeof(zero(T))), zero(T))
