# Arithmetic that visits only the stored elements.

import LinearAlgebra: Adjoint, Banded, Diagonal, HermOrSym, Hermitian, I, LowerTriangular, Transpose, UniformScaling,
    UpperTriangular, adjoint!, check_product, checksquare, diag, diagind, dot, isbanded, ishermitian,
    issymmetric, keep_band!, lmul!, mul!, norm, opnorm, rmul!, stored_rows, transpose!, tril, triu, unwrapped

const Flipped = Union{Adjoint{T,<:SparseMatrixCSC},Transpose{T,<:SparseMatrixCSC}} where {T}
const Wrapped = Union{HermOrSym{T,S},UpperTriangular{T,S},LowerTriangular{T,S}} where {T,S<:SparseMatrixCSC}

Base.permutedims(A::SparseMatrixCSC{T,I}) where {T,I} =
    transpose_storage!(identity, SparseMatrixCSC(size(A, 2), size(A, 1), Vector{I}(undef, size(A, 1) + 1), I[], T[]), A)

function transpose_storage!(f, dest::SparseMatrixCSC, A::SparseMatrixCSC)
    (colptr, rowval, nzval), rows, values = storage_of(dest), rowvals(A), nonzeros(A)
    resize!(rowval, nnz(A))
    resize!(nzval, nnz(A))
    fill!(colptr, 0)
    for i in rows
        colptr[i+1] += 1
    end
    # `colptr[i+1]` runs through the places of column `i`, and so ends at the start of the next.
    colptr[1] = start = 1
    for i in 2:length(colptr)
        colptr[i], start = start, start + Int(colptr[i])
    end
    for j in 1:size(A, 2), k in nzrange(A, j)
        place = colptr[rows[k]+1]
        rowval[place], nzval[place], colptr[rows[k]+1] = j, f(values[k]), place + 1
    end
    return dest
end

Base.copy(A::Flipped) = (B = permutedims(parent(A)); A isa Adjoint && conj!(nonzeros(B)); B)
sparse(A::Flipped) = copy(A)

"Makes `dest` the transpose of `A`, with `f` applied to the stored elements."
function ftranspose!(dest::SparseMatrixCSC, A::SparseMatrixCSC, f::Function)
    size(dest) == reverse(size(A)) ||
        throw(DimensionMismatch("destination has size $(size(dest)), needs $(reverse(size(A)))"))
    shares_storage = any(map(===, storage_of(dest), storage_of(A)))
    return transpose_storage!(f, dest, shares_storage ? copy(A) : A)
end

halfperm!(dest::SparseMatrixCSC, A::SparseMatrixCSC, columns::AbstractVector{<:Integer}, f::Function=identity) =
    ftranspose!(dest, A[:, columns], f)
transpose!(dest::SparseMatrixCSC, A::SparseMatrixCSC) = ftranspose!(dest, A, transpose)
adjoint!(dest::SparseMatrixCSC, A::SparseMatrixCSC) = ftranspose!(dest, A, adjoint)

Base.:-(A::Sparse) = with_values(A, -nonzeros(A))
Base.:*(A::Sparse, x::Number) = with_values(A, nonzeros(A) * x)
Base.:*(x::Number, A::Sparse) = with_values(A, x * nonzeros(A))
Base.:/(A::Sparse, x::Number) = with_values(A, nonzeros(A) / x)

for name in (:conj, :float, :complex, :big)
    @eval Base.$name(A::Sparse) = (values = $name(nonzeros(A)); values === nonzeros(A) ? A : with_values(A, values))
end

# A sum is sparse only if both terms are.
for op in (:+, :-)
    @eval Base.$op(A::Sparse, B::Array) = $op(Array(A), B)
    @eval Base.$op(A::Array, B::Sparse) = $op(A, Array(B))
    @eval Base.$op(A::SparseMatrixCSC, B::SparseMatrixCSC) =
        size(A) == size(B) ? broadcast($op, A, B) : throw(DimensionMismatch("argument shapes must match"))
end

Base.:+(A::SparseMatrixCSC, J::UniformScaling) = A + sparse(J, checksquare(A), size(A, 2))
Base.:+(J::UniformScaling, A::SparseMatrixCSC) = A + J
Base.:-(A::SparseMatrixCSC, J::UniformScaling) = A + -J
Base.:-(J::UniformScaling, A::SparseMatrixCSC) = -A + J

product_type(A::AbstractArray, B::AbstractArray) = typeof(zero(eltype(A)) * zero(eltype(B)) + false)

const FlippedDense = Union{Adjoint{<:Any,<:Array},Transpose{<:Any,<:Array}}

# Checks the sizes for `C = A * B * alpha + C * beta`, and leaves the second term in `C`.
function start_product!(C::AbstractVecOrMat, A::AbstractMatrix, B::AbstractVecOrMat, beta::Number)
    check_product(A, B)
    (size(C, 1), size(C, 2)) == (size(A, 1), size(B, 2)) ||
        throw(DimensionMismatch("result C has dimensions $(size(C)), needs $((size(A, 1), size(B, 2)))"))
    return iszero(beta) ? fill!(C, zero(eltype(C))) : isone(beta) ? C : C .*= beta
end

function mul!(C::StridedVecOrMat, A::Union{SparseMatrixCSC,Flipped}, B::AbstractVecOrMat, alpha::Number, beta::Number)
    B isa FlippedDense && return mul!(C, A, Matrix(B), alpha, beta)
    start_product!(C, A, B, beta)
    S = A isa Flipped ? parent(A) : A
    (colptr, rowval, nzval), flip = storage_of(S), A isa Adjoint ? adjoint : transpose
    for column in axes(B, 2), j in 1:size(S, 2)
        if A isa Flipped
            total = zero(eltype(C))
            for k in colptr[j]:colptr[j+1]-1
                total += flip(nzval[k]) * B[rowval[k]+(column-1)*size(S, 1)]
            end
            C[j+(column-1)*size(S, 2)] += total * alpha
        else
            factor, before = B[j+(column-1)*size(S, 2)] * alpha, (column - 1) * size(S, 1)
            for k in colptr[j]:colptr[j+1]-1
                C[before+rowval[k]] += nzval[k] * factor
            end
        end
    end
    return C
end

function mul!(C::StridedMatrix, A::Union{StridedMatrix,FlippedDense}, B::Union{SparseMatrixCSC,Flipped}, alpha::Number,
              beta::Number)
    D = A isa FlippedDense || mightalias(C, A) ? Matrix(A) : A
    start_product!(C, D, B, beta)
    S, flip = B isa Flipped ? parent(B) : B, B isa Adjoint ? adjoint : B isa Transpose ? transpose : identity
    for j in 1:size(S, 2), k in nzrange(S, j)
        row, factor = Int(rowvals(S)[k]), flip(nonzeros(S)[k]) * alpha
        from, to = B isa Flipped ? (j, row) : (row, j)
        for i in 1:size(C, 1)
            C[i, to] += D[i, from] * factor
        end
    end
    return C
end

function sparse_product(A::SparseMatrixCSC, B::Sparse)
    check_product(A, B)
    T = product_type(A, B)
    colptr, rowval, nzval = Int[1], Int[], T[]
    sums, seen_in, rows = Vector{T}(undef, size(A, 1)), zeros(Int, size(A, 1)), Int[]
    for j in 1:size(B, 2)
        for b in nzrange(B, j), a in nzrange(A, rowvals(B)[b])
            i, term = rowvals(A)[a], nonzeros(A)[a] * nonzeros(B)[b]
            seen_in[i] == j ? (sums[i] += term) : (seen_in[i] = j; sums[i] = term; push!(rows, i))
        end
        for i in sort!(rows)
            push!(rowval, i), push!(nzval, sums[i])
        end
        empty!(rows), push!(colptr, length(rowval) + 1)
    end
    C = SparseMatrixCSC(size(A, 1), size(B, 2), colptr, rowval, nzval)
    return B isa SparseVector ? C[:, 1] : C
end

unflipped(A) = A isa Flipped ? copy(A) : A

for Right in (:AbstractVector, :AbstractMatrix)
    @eval function Base.:*(A::Union{SparseMatrixCSC,Flipped}, B::$Right)
        B isa Union{Sparse,Flipped,Banded,Wrapped} && return sparse_product(unflipped(A), sparse(B))
        return mul!(zeros(product_type(A, B), size(A, 1), tail(size(B))...), A, B)
    end
end

Base.:*(A::Union{Banded,Wrapped}, B::Union{SparseMatrixCSC,Flipped}) = sparse(A) * B
Base.:*(A::Wrapped, x::AbstractVector) = sparse(A) * x
Base.:*(A::Wrapped, B::Matrix) = sparse(A) * B

lmul!(x::Number, A::Sparse) = (lmul!(x, nonzeros(A)); A)
rmul!(A::Sparse, x::Number) = (rmul!(nonzeros(A), x); A)

function dot(A::SparseMatrixCSC, B::AbstractMatrix)
    size(A) == size(B) || throw(DimensionMismatch("matrices must have the same dimensions"))
    return dot(nonzeros(A), eltype(B)[B[i, j] for (i, j) in zip(rowvals(A), stored_columns(A))])
end

function dot(x::SparseVector, y::AbstractVector)
    length(x) == length(y) || throw(DimensionMismatch("x has length $(length(x)), but y has length $(length(y))"))
    return dot(nonzeros(x), eltype(y)[y[i] for i in nonzeroinds(x)])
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
    rows = vec(rowvals(B) .+ permutedims(rowvals(A) .- 1) .* size(B, 1))
    columns = vec(stored_columns(B) .+ permutedims(stored_columns(A) .- 1) .* size(B, 2))
    return sparse(rows, columns, vec(permutedims(nonzeros(A)) .* nonzeros(B)), (size(A) .* size(B))...)
end

function Base.:(==)(A::Sparse, B::Sparse)
    size(A) == size(B) || return false
    return have_one_pattern(A, B) ? nonzeros(A) == nonzeros(B) : findnz(dropzeros(A)) == findnz(dropzeros(B))
end

have_one_pattern(A::Sparse, B::Sparse) =
    rowvals(A) == rowvals(B) && (A isa SparseVector || getcolptr(A) == getcolptr(B))

function diag(A::SparseMatrixCSC, k::Integer=0)
    rows, columns, values = findnz(A)
    kept = columns .- rows .== k
    return SparseVector(length(diagind(A, k)), min.(rows[kept], columns[kept]), values[kept])
end

issymmetric(A::SparseMatrixCSC) = A == copy(transpose(A))
ishermitian(A::SparseMatrixCSC) = A == copy(adjoint(A))
keep_band!(A::SparseMatrixCSC, lowest::Integer, highest::Integer) = fkeep!((i, j, _) -> lowest <= j - i <= highest, A)
isbanded(A::SparseMatrixCSC, lowest::Integer, highest::Integer) =
    all(lowest <= j - rowvals(A)[k] <= highest || iszero(nonzeros(A)[k]) for j in axes(A, 2) for k in nzrange(A, j))
Base.copymutable(A::Sparse) = copy(A)
Base.one(A::SparseMatrixCSC{T}) where {T} = sparse(one(T) * I, checksquare(A), size(A, 2))

norm(A::Sparse, p::Real=2) = norm(distinct_values(A), p)
opnorm(A::SparseMatrixCSC, p::Real=2) =
    p == 1 || p == Inf ? float(maximum(sum(abs.(A); dims=p == 1 ? 1 : 2); init=0)) : opnorm(Array(A), p)
