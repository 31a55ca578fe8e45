# Products of three and four factors, taken in the order that needs the fewest multiplications. Ties go as in Julia.

function Base.:*(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix)
    (a, b), (c, d) = size(A), size(C)
    return A isa RowVector || a * c * (b + d) <= b * d * (a + c) ? (A * B) * C : A * (B * C)
end

function Base.:*(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix, D::AbstractMatrix)
    A isa RowVector && return ((A * B) * C) * D
    (a, b), (c, d), e = size(A), size(C), size(D, 2)
    order = argmin((c * (a * b + d * e + a * e), a * (b * c + c * d + d * e), e * (c * d + b * c + a * b),
                    d * (b * c + a * b + a * e), b * (c * d + d * e + a * e)))
    order == 1 && return (A * B) * (C * D)
    order == 2 && return ((A * B) * C) * D
    order == 3 && return A * (B * (C * D))
    return order == 4 ? (A * (B * C)) * D : A * ((B * C) * D)
end

Base.:*(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix, x::AbstractVector) =
    A isa RowVector ? (A * B) * (C * x) : A * (B * (C * x))

# A scalar is applied to the product, which saves a scaled copy of the matrix.
const DenseFactor = Union{Matrix{T},Adjoint{T,Matrix{T}},Transpose{T,Matrix{T}}} where {T<:BlasFloat}

Base.:*(α::Union{Real,Complex}, A::DenseFactor, B::Union{DenseFactor,Vector{<:BlasFloat}}) = (A * B) * α
