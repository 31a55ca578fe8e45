# Sparse matrices in compressed columns, and sparse vectors. Whatever has no method here works element by element.

export AbstractSparseArray, AbstractSparseMatrix, AbstractSparseVector, SparseMatrixCSC, SparseVector, issparse, nnz,
    nonzeros, rowvals, nzrange, findnz, dropzeros, dropzeros!, droptol!, permute, fkeep!, ftranspose!

abstract type AbstractSparseArray{T,I,N} <: AbstractArray{T,N} end

const AbstractSparseVector = AbstractSparseArray{T,I,1} where {T,I}
const AbstractSparseMatrix = AbstractSparseArray{T,I,2} where {T,I}

abstract type AbstractSparseMatrixCSC{T,I<:Integer} <: AbstractSparseArray{T,I,2} end

"Column `j` has the values `nzval[nzrange(A, j)]`, in the ascending rows `rowval[nzrange(A, j)]`."
struct SparseMatrixCSC{T,I<:Integer} <: AbstractSparseMatrixCSC{T,I}
    m::Int
    n::Int
    colptr::Vector{I}
    rowval::Vector{I}
    nzval::Vector{T}
end

SparseMatrixCSC(m::Integer, n::Integer, colptr::Vector{I}, rowval::Vector{I}, nzval::Vector{T}) where {T,I} =
    SparseMatrixCSC{T,I}(m, n, colptr, rowval, nzval)

abstract type AbstractCompressedVector{T,I<:Integer} <: AbstractSparseArray{T,I,1} end

struct SparseVector{T,I<:Integer} <: AbstractCompressedVector{T,I}
    n::Int
    nzind::Vector{I}
    nzval::Vector{T}
end

SparseVector(n::Integer, nzind::Vector{I}, nzval::Vector{T}) where {T,I} = SparseVector{T,I}(n, nzind, nzval)

const Sparse = Union{SparseMatrixCSC{T},SparseVector{T}} where {T}

# Only these read the fields, since a program may give the types other properties.
Base.size(A::SparseMatrixCSC) = (getfield(A, :m), getfield(A, :n))
Base.size(x::SparseVector) = (getfield(x, :n),)

issparse(A::AbstractArray) = A isa AbstractSparseArray || (parent(A) !== A && issparse(parent(A)))
nnz(A::Sparse) = length(nonzeros(A))
nonzeros(A::Sparse) = getfield(A, :nzval)
rowvals(A::SparseMatrixCSC) = getfield(A, :rowval)
rowvals(x::SparseVector) = getfield(x, :nzind)
nonzeroinds(x::SparseVector) = getfield(x, :nzind)
getcolptr(A::SparseMatrixCSC) = getfield(A, :colptr)
storage_of(A::SparseMatrixCSC) = (getcolptr(A), rowvals(A), nonzeros(A))
nzrange(A::SparseMatrixCSC, j::Integer) = getcolptr(A)[j]:getcolptr(A)[j+1]-1
nzrange(x::SparseVector, j::Integer) = j == 1 ? (1:nnz(x)) : throw(BoundsError(x, (:, j)))

stored_columns(A::Sparse) = eltype(rowvals(A))[j for j in axes(A, 2) for _ in nzrange(A, j)]

"The indices and the values of the stored elements."
findnz(A::SparseMatrixCSC) = (copy(rowvals(A)), stored_columns(A), copy(nonzeros(A)))
findnz(x::SparseVector) = (copy(nonzeroinds(x)), copy(nonzeros(x)))

# Where element `(i, j)` is stored or would be, and whether it is.
function slot(A::Sparse, i::Int, j::Int=1)
    span = nzrange(A, j)
    k = searchsortedfirst(rowvals(A), i, Int(first(span)), Int(last(span)), Forward)
    return k, k <= last(span) && rowvals(A)[k] == i
end

function element(A::Sparse{T}, I::Int...) where {T}
    checkbounds(A, I...)
    k, is_stored = slot(A, I...)
    return is_stored ? nonzeros(A)[k] : zero(T)
end

function store!(A::Sparse{T}, x, I::Int...) where {T}
    checkbounds(A, I...)
    value = convert(T, x)
    k, is_stored = slot(A, I...)
    if is_stored
        nonzeros(A)[k] = value
    elseif !is_zero_number(value)
        insert!(rowvals(A), k, I[1])
        insert!(nonzeros(A), k, value)
        A isa SparseMatrixCSC && (view(getcolptr(A), I[2]+1:size(A, 2)+1) .+= 1)
    end
    return A
end

Base.isstored(A::Sparse, I::Integer...) = (checkbounds(A, I...); slot(A, I...)[2])
Base.getindex(A::SparseMatrixCSC, i::Int, j::Int) = element(A, i, j)
Base.getindex(x::SparseVector, i::Int) = element(x, i)
Base.setindex!(A::SparseMatrixCSC, value, i::Int, j::Int) = store!(A, value, i, j)
Base.setindex!(x::SparseVector, value, i::Int) = store!(x, value, i)

as_column(x::SparseVector) =
    SparseMatrixCSC(length(x), 1, eltype(nonzeroinds(x))[1, nnz(x)+1], nonzeroinds(x), nonzeros(x))

permute(A::SparseMatrixCSC, rows::AbstractVector{<:Integer}, columns::AbstractVector{<:Integer}) =
    length(rows) == size(A, 1) && length(columns) == size(A, 2) && isperm(rows) && isperm(columns) ? A[rows, columns] :
    throw(ArgumentError("the row and column orders must be permutations of the matrix's"))

Base.permute!(A::SparseMatrixCSC, rows::AbstractVector{<:Integer}, columns::AbstractVector{<:Integer}, workspace...) =
    replace_storage!(A, permute(A, rows, columns))

function Base.permute!(dest::SparseMatrixCSC, A::SparseMatrixCSC, rows::AbstractVector{<:Integer},
                       columns::AbstractVector{<:Integer}, workspace...)
    size(dest) == size(A) || throw(DimensionMismatch("destination has size $(size(dest)), needs $(size(A))"))
    return replace_storage!(dest, permute(A, rows, columns))
end

function Base.copyto!(dest::Array, A::Sparse)
    checkbounds(dest, 1:length(A))
    isempty(A) || fill!(view(dest, 1:length(A)), zero(eltype(A)))
    for j in axes(A, 2), k in nzrange(A, j)
        dest[rowvals(A)[k]+(j-1)*size(A, 1)] = nonzeros(A)[k]
    end
    return dest
end

function replace_storage!(dest::Sparse, source::AbstractArray)
    A = source isa Sparse ? source : sparse(source)
    copy!(nonzeros(dest), nonzeros(A)), copy!(rowvals(dest), rowvals(A))
    dest isa SparseMatrixCSC && copy!(getcolptr(dest), getcolptr(A))
    return dest
end

Base.copyto!(dest::Sparse, A::Sparse) =
    size(dest) == size(A) ? replace_storage!(dest, A) : copyto!(dest, Array(A))

# Filling with zero keeps what is stored.
Base.fill!(A::Sparse, x) = is_zero_number(x) ? (fill!(nonzeros(A), x); A) : replace_storage!(A, fill(x, size(A)))

with_values(A::SparseMatrixCSC, values::Vector) =
    SparseMatrixCSC(size(A)..., copy(getcolptr(A)), copy(rowvals(A)), values)
with_values(x::SparseVector, values::Vector) = SparseVector(length(x), copy(nonzeroinds(x)), values)

Base.copy(A::Sparse) = with_values(A, copy(nonzeros(A)))
Base.zero(A::Sparse{T}) where {T} = spzeros(T, size(A))
Base.dataids(A::Sparse) = (nonzeros(A),)
Base.similar(A::Sparse, ::Type{T}) where {T} = with_values(A, similar(nonzeros(A), T))
Base.similar(::Sparse, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} =
    T <: Number && length(dims) in (1, 2) ? spzeros(T, dims) : Array{T}(undef, dims)

function keep_stored!(A::Sparse, kept::AbstractVector)
    A isa SparseMatrixCSC && (getcolptr(A) .= cumsum([1; kept])[getcolptr(A)])
    keepat!(rowvals(A), kept)
    keepat!(nonzeros(A), kept)
    return A
end

dropzeros!(A::Sparse) = keep_stored!(A, map(!is_zero_number, nonzeros(A)))
dropzeros(A::Sparse) = dropzeros!(copy(A))
droptol!(A::Sparse, tolerance::Real) = keep_stored!(A, map(x -> abs(x) > tolerance, nonzeros(A)))

"Removes the stored elements for which `keep(row, column, value)` is false; for a vector, `keep(index, value)`."
fkeep!(keep::Function, A::Sparse) = keep_stored!(A, map(keep, findnz(A)...))
fkeep!(A::Sparse, keep::Function) = fkeep!(keep, A)

function dropstored!(A::Sparse, indices...)
    checkbounds(A, indices...)
    wanted = map(i -> i isa Union{Integer,AbstractRange} ? i : Set(i), to_indices(A, indices))
    return fkeep!((entry...) -> !all(map(in, front(entry), wanted)), A)
end
