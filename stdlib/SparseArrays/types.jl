# Sparse matrices in compressed columns, and sparse vectors. Whatever has no method here works element by element.

export AbstractSparseArray, AbstractSparseMatrix, AbstractSparseVector, SparseMatrixCSC, SparseVector, issparse, nnz,
    nonzeros, rowvals, nzrange, findnz, dropzeros, dropzeros!, droptol!

abstract type AbstractSparseArray{T,I,N} <: AbstractArray{T,N} end

const AbstractSparseVector = AbstractSparseArray{T,I,1} where {T,I}
const AbstractSparseMatrix = AbstractSparseArray{T,I,2} where {T,I}

"Column `j` has the values `nzval[nzrange(A, j)]`, in the ascending rows `rowval[nzrange(A, j)]`."
struct SparseMatrixCSC{T,I<:Integer} <: AbstractSparseArray{T,I,2}
    m::Int
    n::Int
    colptr::Vector{I}
    rowval::Vector{I}
    nzval::Vector{T}
end

SparseMatrixCSC(m::Integer, n::Integer, colptr::Vector{I}, rowval::Vector{I}, nzval::Vector{T}) where {T,I} =
    SparseMatrixCSC{T,I}(m, n, colptr, rowval, nzval)

struct SparseVector{T,I<:Integer} <: AbstractSparseArray{T,I,1}
    n::Int
    nzind::Vector{I}
    nzval::Vector{T}
end

const Sparse = Union{SparseMatrixCSC{T},SparseVector{T}} where {T}

Base.size(A::SparseMatrixCSC) = (A.m, A.n)
Base.size(x::SparseVector) = (x.n,)

issparse(A::AbstractArray) = A isa AbstractSparseArray || (parent(A) !== A && issparse(parent(A)))
nnz(A::Sparse) = length(A.nzval)
nonzeros(A::Sparse) = A.nzval
rowvals(A::SparseMatrixCSC) = A.rowval
rowvals(x::SparseVector) = x.nzind
nonzeroinds(x::SparseVector) = x.nzind
getcolptr(A::SparseMatrixCSC) = A.colptr
nzrange(A::SparseMatrixCSC, j::Integer) = A.colptr[j]:A.colptr[j+1]-1
nzrange(x::SparseVector, j::Integer) = j == 1 ? (1:nnz(x)) : throw(BoundsError(x, (:, j)))

stored_columns(A::Sparse) = eltype(rowvals(A))[j for j in axes(A, 2) for _ in nzrange(A, j)]

"The indices and the values of the stored elements."
findnz(A::SparseMatrixCSC) = (copy(A.rowval), stored_columns(A), copy(A.nzval))
findnz(x::SparseVector) = (copy(x.nzind), copy(x.nzval))

# Where element `(i, j)` is stored or would be, and whether it is.
function slot(A::Sparse, i::Int, j::Int=1)
    span = nzrange(A, j)
    k = Int(first(span)) - 1 + searchsortedfirst(view(rowvals(A), span), i)
    return k, k <= last(span) && rowvals(A)[k] == i
end

function element(A::Sparse{T}, I::Int...) where {T}
    checkbounds(A, I...)
    k, is_stored = slot(A, I...)
    return is_stored ? A.nzval[k] : zero(T)
end

function store!(A::Sparse{T}, x, I::Int...) where {T}
    checkbounds(A, I...)
    value = convert(T, x)
    k, is_stored = slot(A, I...)
    if is_stored
        A.nzval[k] = value
    elseif !iszero(value)
        insert!(rowvals(A), k, I[1])
        insert!(A.nzval, k, value)
        A isa SparseMatrixCSC && (A.colptr[I[2]+1:end] .+= 1)
    end
    return A
end

Base.getindex(A::SparseMatrixCSC, i::Int, j::Int) = element(A, i, j)
Base.getindex(x::SparseVector, i::Int) = element(x, i)
Base.setindex!(A::SparseMatrixCSC, value, i::Int, j::Int) = store!(A, value, i, j)
Base.setindex!(x::SparseVector, value, i::Int) = store!(x, value, i)
Base.getindex(A::SparseMatrixCSC, ::Colon, j::Integer) =
    SparseVector(A.m, A.rowval[nzrange(A, j)], A.nzval[nzrange(A, j)])

with_values(A::SparseMatrixCSC, values::Vector) = SparseMatrixCSC(A.m, A.n, copy(A.colptr), copy(A.rowval), values)
with_values(x::SparseVector, values::Vector) = SparseVector(x.n, copy(x.nzind), values)

Base.copy(A::Sparse) = with_values(A, copy(A.nzval))
Base.zero(A::Sparse{T}) where {T} = spzeros(T, size(A))
Base.dataids(A::Sparse) = (A.nzval,)
Base.similar(::Sparse, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} =
    T <: Number && length(dims) in (1, 2) ? spzeros(T, dims) : Array{T}(undef, dims)

function keep_stored!(is_kept, A::Sparse)
    kept = map(is_kept, A.nzval)
    A isa SparseMatrixCSC && (A.colptr .= cumsum([1; kept])[A.colptr])
    keepat!(rowvals(A), kept)
    keepat!(A.nzval, kept)
    return A
end

dropzeros!(A::Sparse) = keep_stored!(!iszero, A)
dropzeros(A::Sparse) = dropzeros!(copy(A))
droptol!(A::Sparse, tolerance::Real) = keep_stored!(x -> abs(x) > tolerance, A)

stored_count(A::Sparse) = string(" with ", nnz(A), " stored ", nnz(A) == 1 ? "entry" : "entries")

Base.summary(io::IO, A::SparseMatrixCSC) = print(io, A.m, '×', A.n, ' ', typeof(A), stored_count(A))
Base.replace_in_print_matrix(A::SparseMatrixCSC, i::Integer, j::Integer, text::AbstractString) =
    slot(A, i, j)[2] ? text : replace_with_centered_mark(text)

function Base.show(io::IO, A::Sparse)
    print(io, A isa SparseVector ? "sparsevec(" : "sparse(")
    join(io, (repr(part; context=io) for part in (findnz(A)..., size(A)...)), ", ")
    print(io, ')')
end

function Base.show(io::IO, ::MIME{Symbol("text/plain")}, x::SparseVector)
    print(io, x.n, "-element ", typeof(x), stored_count(x), nnz(x) > 0 ? ":" : "")
    for (i, value) in zip(x.nzind, x.nzval)
        print(io, "\n  [", rpad(i, ndigits(x.n)), "]  =  ", repr(value; context=IOContext(io, :compact => true)))
    end
end
