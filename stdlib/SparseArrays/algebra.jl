# Arithmetic that visits only the stored elements.

import LinearAlgebra: Adjoint, Transpose, checksquare, norm

const Flipped = Union{Adjoint{T,<:SparseMatrixCSC},Transpose{T,<:SparseMatrixCSC}} where {T}

Base.permutedims(A::SparseMatrixCSC) = sparse(stored_columns(A), A.rowval, A.nzval, A.n, A.m)
Base.copy(A::Flipped) = (B = permutedims(parent(A)); A isa Adjoint && conj!(B.nzval); B)
sparse(A::Flipped) = copy(A)

Base.:-(A::Sparse) = with_values(A, -A.nzval)
Base.:*(A::Sparse, x::Number) = with_values(A, A.nzval * x)
Base.:*(x::Number, A::Sparse) = with_values(A, x * A.nzval)
Base.:/(A::Sparse, x::Number) = with_values(A, A.nzval / x)

function sum_of(A::Sparse, B::Sparse)
    promote_shape(A, B)
    C = sparse([rowvals(A); rowvals(B)], [stored_columns(A); stored_columns(B)], [A.nzval; B.nzval] .+ false,
               size(A, 1), size(A, 2))
    return dropzeros!(A isa SparseVector ? C[:, 1] : C)
end

Base.:+(A::Sparse, B::Sparse) = sum_of(A, B)
Base.:-(A::Sparse, B::Sparse) = sum_of(A, -B)
Base.:+(A::SparseMatrixCSC, J::UniformScaling) = A + sparse(J, checksquare(A), A.n)
Base.:+(J::UniformScaling, A::SparseMatrixCSC) = A + J
Base.:-(A::SparseMatrixCSC, J::UniformScaling) = A + -J
Base.:-(J::UniformScaling, A::SparseMatrixCSC) = -A + J

product_type(A::AbstractArray, B::AbstractArray) = typeof(zero(eltype(A)) * zero(eltype(B)) + false)

check_product(A::AbstractMatrix, B::AbstractArray) = size(A, 2) == size(B, 1) ||
    throw(DimensionMismatch("A has dimensions $(size(A)) but B has dimensions $(size(B))"))

function dense_product(A::SparseMatrixCSC, B::AbstractVecOrMat)
    check_product(A, B)
    C = zeros(product_type(A, B), A.m, tail(size(B))...)
    for column in axes(B, 2), j in 1:A.n
        factor = B[j, column]
        for k in nzrange(A, j)
            C[A.rowval[k], column] += A.nzval[k] * factor
        end
    end
    return C
end

function sparse_product(A::SparseMatrixCSC, B::Sparse)
    check_product(A, B)
    rows, columns, values = Int[], Int[], product_type(A, B)[]
    for j in axes(B, 2), b in nzrange(B, j), a in nzrange(A, rowvals(B)[b])
        push!(rows, A.rowval[a])
        push!(columns, j)
        push!(values, A.nzval[a] * B.nzval[b])
    end
    C = sparse(rows, columns, values, A.m, size(B, 2))
    return B isa SparseVector ? C[:, 1] : C
end

unflipped(A::AbstractArray) = A isa Flipped ? copy(A) : A

for Right in (:AbstractVector, :AbstractMatrix)
    @eval function Base.:*(A::Union{SparseMatrixCSC,Flipped}, B::$Right)
        left, right = unflipped(A), unflipped(B)
        return right isa Sparse ? sparse_product(left, right) : dense_product(left, right)
    end
end

function Base.kron(A::SparseMatrixCSC, B::SparseMatrixCSC)
    rows = vec(B.rowval .+ permutedims(A.rowval .- 1) .* B.m)
    columns = vec(stored_columns(B) .+ permutedims(stored_columns(A) .- 1) .* B.n)
    return sparse(rows, columns, vec(permutedims(A.nzval) .* B.nzval), A.m * B.m, A.n * B.n)
end

function Base.sum(A::Sparse; dims=(:), options...)
    dims isa Colon && return sum(A.nzval; options...)
    rows = 1 in dims ? fill(1, nnz(A)) : rowvals(A)
    columns = 2 in dims ? fill(1, nnz(A)) : stored_columns(A)
    totals = fill(sum(eltype(A)[]; options...), ntuple(d -> d in dims ? 1 : size(A, d), ndims(A)))
    for (i, j, value) in zip(rows, columns, A.nzval)
        totals[i, j] += value
    end
    return totals
end

norm(A::Sparse, p::Real=2) = p > 0 || nnz(A) == length(A) ? norm(A.nzval, p) : norm(Array(A), p)

Base.:\(A::SparseMatrixCSC, B::AbstractVecOrMat) = Array(A) \ Array(B)
