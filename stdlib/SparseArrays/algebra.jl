# Arithmetic that visits only the stored elements.

import LinearAlgebra: Adjoint, Banded, Diagonal, HermOrSym, Hermitian, I, LowerTriangular, Transpose, UniformScaling,
    UpperTriangular, add_scaled!, check_product, checksquare, dot, isbanded, ishermitian, issymmetric, keep_band!, mul!,
    norm, opnorm, stored_rows, tril, triu, unwrapped

const Flipped = Union{Adjoint{T,<:SparseMatrixCSC},Transpose{T,<:SparseMatrixCSC}} where {T}

Base.permutedims(A::SparseMatrixCSC) = sparse(stored_columns(A), A.rowval, A.nzval, A.n, A.m)
Base.copy(A::Flipped) = (B = permutedims(parent(A)); A isa Adjoint && conj!(B.nzval); B)
sparse(A::Flipped) = copy(A)

Base.:-(A::Sparse) = with_values(A, -A.nzval)
Base.:*(A::Sparse, x::Number) = with_values(A, A.nzval * x)
Base.:*(x::Number, A::Sparse) = with_values(A, x * A.nzval)
Base.:/(A::Sparse, x::Number) = with_values(A, A.nzval / x)

for name in (:conj, :float, :complex, :big)
    @eval Base.$name(A::Sparse) = (values = $name(A.nzval); values === A.nzval ? A : with_values(A, values))
end

# A sum is sparse only if both terms are.
for op in (:+, :-)
    @eval Base.$op(A::Sparse, B::Array) = $op(Array(A), B)
    @eval Base.$op(A::Array, B::Sparse) = $op(A, Array(B))
end

Base.:+(A::SparseMatrixCSC, J::UniformScaling) = A + sparse(J, checksquare(A), A.n)
Base.:+(J::UniformScaling, A::SparseMatrixCSC) = A + J
Base.:-(A::SparseMatrixCSC, J::UniformScaling) = A + -J
Base.:-(J::UniformScaling, A::SparseMatrixCSC) = -A + J

product_type(A::AbstractArray, B::AbstractArray) = typeof(zero(eltype(A)) * zero(eltype(B)) + false)


# `C = A * B * alpha + C * beta`
function mul!(C::StridedVecOrMat, A::Union{SparseMatrixCSC,Flipped}, B::AbstractVecOrMat, alpha::Number, beta::Number)
    check_product(A, B)
    (size(C, 1), size(C, 2)) == (size(A, 1), size(B, 2)) ||
        throw(DimensionMismatch("result C has dimensions $(size(C)), needs $((size(A, 1), size(B, 2)))"))
    iszero(beta) ? fill!(C, zero(eltype(C))) : C .*= beta
    S = A isa Flipped ? parent(A) : A
    (; colptr, rowval, nzval), flip = S, A isa Adjoint ? adjoint : transpose
    for column in axes(B, 2), j in 1:S.n
        if A isa Flipped
            total = zero(eltype(C))
            for k in colptr[j]:colptr[j+1]-1
                total += flip(nzval[k]) * B[rowval[k]+(column-1)*S.m]
            end
            C[j+(column-1)*S.n] += total * alpha
        else
            factor, before = B[j+(column-1)*S.n] * alpha, (column - 1) * S.m
            for k in colptr[j]:colptr[j+1]-1
                C[before+rowval[k]] += nzval[k] * factor
            end
        end
    end
    return C
end

function mul!(C::StridedMatrix, A::Union{StridedMatrix,Adjoint{<:Any,<:Array}}, B::Union{SparseMatrixCSC,Flipped},
              alpha::Number, beta::Number)
    return add_scaled!(C, transpose(transpose(B) * transpose(A)), alpha, beta)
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

unflipped(A) = A isa Flipped ? copy(A) : A

for Right in (:AbstractVector, :AbstractMatrix)
    @eval function Base.:*(A::Union{SparseMatrixCSC,Flipped}, B::$Right)
        B isa Union{Sparse,Flipped,Banded} && return sparse_product(unflipped(A), sparse(B))
        return mul!(zeros(product_type(A, B), size(A, 1), tail(size(B))...), A, B)
    end
end

Base.:*(A::Banded, B::Union{SparseMatrixCSC,Flipped}) = sparse(A) * B
Base.:*(A::HermOrSym{<:Any,<:SparseMatrixCSC}, x::AbstractVector) = sparse(A) * x

function dot(x::SparseVector, y::AbstractVector)
    length(x) == length(y) || throw(DimensionMismatch("x has length $(length(x)), but y has length $(length(y))"))
    return dot(x.nzval, eltype(y)[y[i] for i in x.nzind])
end

const SparseOperand = Union{Sparse,Flipped}

Base.kron(A::SparseOperand, B::AbstractVecOrMat) = sparse_kron(A, B)
Base.kron(A::AbstractVecOrMat, B::SparseOperand) = sparse_kron(A, B)
Base.kron(A::SparseOperand, B::SparseOperand) = sparse_kron(A, B)

function sparse_kron(A::AbstractVecOrMat, B::AbstractVecOrMat)
    C = sparse_kron(SparseMatrixCSC(sparse(A)), SparseMatrixCSC(sparse(B)))
    return A isa AbstractVector && B isa AbstractVector ? C[:, 1] : C
end

function sparse_kron(A::SparseMatrixCSC, B::SparseMatrixCSC)
    rows = vec(B.rowval .+ permutedims(A.rowval .- 1) .* B.m)
    columns = vec(stored_columns(B) .+ permutedims(stored_columns(A) .- 1) .* B.n)
    return sparse(rows, columns, vec(permutedims(A.nzval) .* B.nzval), A.m * B.m, A.n * B.n)
end

function Base.sum(A::Sparse; dims=(:), options...)
    dims isa Colon && return sum(A.nzval; options...)
    isconcretetype(eltype(A)) || return sum(Array(A); dims, options...)
    rows = 1 in dims ? fill(1, nnz(A)) : rowvals(A)
    columns = 2 in dims ? fill(1, nnz(A)) : stored_columns(A)
    totals = fill(sum(eltype(A)[]; options...), ntuple(d -> d in dims ? 1 : size(A, d), ndims(A)))
    for (i, j, value) in zip(rows, columns, A.nzval)
        totals[i, j] += value
    end
    return totals
end

# The elements that are not stored count as one zero.
distinct_values(A::Sparse{T}) where {T} = nnz(A) == length(A) ? A.nzval : [A.nzval; zero(T)]

for name in (:maximum, :minimum, :extrema, :any, :all)
    @eval Base.$name(f, A::Sparse; dims=(:), options...) =
        dims isa Colon ? $name(f, distinct_values(A); options...) : $name(f, Array(A); dims, options...)
    @eval Base.$name(A::Sparse; options...) = $name(identity, A; options...)
end

Base.count(f, A::Sparse{T}; dims=(:), init=0) where {T} =
    dims isa Colon ? count(f, A.nzval; init) + (nnz(A) < length(A) && f(zero(T))) * (length(A) - nnz(A)) :
    count(f, Array(A); dims, init)

function Base.findall(test::Function, A::Sparse)
    nnz(A) < length(A) && test(zero(eltype(A))) && return findall(test, Array(A))
    found = findall(test, A.nzval)
    return A isa SparseVector ? A.nzind[found] : CartesianIndex.(A.rowval[found], stored_columns(A)[found])
end

Base.:(==)(A::Sparse, B::Sparse) = size(A) == size(B) && findnz(dropzeros(A)) == findnz(dropzeros(B))

issymmetric(A::SparseMatrixCSC) = A == copy(transpose(A))
ishermitian(A::SparseMatrixCSC) = A == copy(adjoint(A))
keep_band!(A::SparseMatrixCSC, lowest::Integer, highest::Integer) = fkeep!((i, j, _) -> lowest <= j - i <= highest, A)
isbanded(A::SparseMatrixCSC, lowest::Integer, highest::Integer) =
    all(((i, j, x),) -> lowest <= j - i <= highest || iszero(x), zip(findnz(A)...))
Base.copymutable(A::Sparse) = copy(A)
Base.one(A::SparseMatrixCSC{T}) where {T} = sparse(one(T) * I, checksquare(A), A.n)

norm(A::Sparse, p::Real=2) = norm(distinct_values(A), p)
opnorm(A::SparseMatrixCSC, p::Real=2) =
    p == 1 || p == Inf ? float(maximum(sum(abs.(A); dims=p == 1 ? 1 : 2); init=0)) : opnorm(Array(A), p)
