# `BitArray`, which packs 64 elements to a word: making, indexing, copying and reshaping one.
# The bits of the last word that hold no element are always zero, so whole words can be counted and compared.

export BitArray, BitVector, BitMatrix, trues, falses

# A vector's size is `len`, and its `dims` is not kept up to date.
mutable struct BitArray{N} <: AbstractArray{Bool,N}
    chunks::Vector{UInt64}
    len::Int
    dims::Tuple{Vararg{Int,N}}

    BitArray{N}(chunks::Vector{UInt64}, len::Int, dims::Tuple{Vararg{Int,N}}, ::Unchecked) where {N} =
        new{N}(chunks, len, dims)
end

const BitVector = BitArray{1}
const BitMatrix = BitArray{2}

function new_bits(dims::Tuple{Vararg{Int,N}}) where {N}
    n = 1
    for d in 1:N
        dims[d] >= 0 || throw(ArgumentError("dimension size must be ≥ 0, got $(dims[d]) for dimension $d"))
        n, overflows = mul_with_overflow(n, dims[d])
        (overflows || n > typemax(Int) - 63) && throw(ArgumentError("invalid Array dimensions"))
    end
    return BitArray{N}(zeros(UInt64, num_bit_chunks(n)), n, dims, Unchecked())
end

BitArray(::UndefInitializer, dims::Integer...) = new_bits(as_dims(dims))
BitArray(::UndefInitializer, dims::Tuple{Vararg{Integer}}) = new_bits(as_dims(dims))
BitArray{N}(::UndefInitializer, dims::Vararg{Integer,N}) where {N} = new_bits(as_dims(dims))
BitArray{N}(::UndefInitializer, dims::Tuple{Vararg{Integer,N}}) where {N} = new_bits(as_dims(dims))
BitArray{1}() = falses(0)
BitArray(A::AbstractArray) = copyto!(new_bits(as_dims(size(A))), A)

function BitArray(items)
    IteratorSize(items) isa IsInfinite && throw(ArgumentError("infinite-size iterable used in BitArray constructor"))
    return BitArray(collect(Bool, items))
end

function BitArray{N}(items) where {N}
    B = BitArray(items)
    ndims(B) == N ||
        throw(DimensionMismatch("cannot create a $N-dimensional BitArray from a $(ndims(B))-dimensional iterator"))
    return B
end

convert(::Type{T}, A::AbstractArray) where {T<:BitArray} = A isa T ? A : T(A)

falses(dims::DimOrInd...) = falses(dims)
falses(dims::Tuple{Vararg{Union{Integer,OneTo}}}) = new_bits(as_dims(dims))
trues(dims::DimOrInd...) = trues(dims)
trues(dims::Tuple{Vararg{Union{Integer,OneTo}}}) = fill!(falses(dims), true)

IndexStyle(::Type{<:BitArray}) = IndexLinear()
size(B::BitArray{N}) where {N} = N == 1 ? (B.len,) : B.dims
length(B::BitArray) = B.len
sizeof(B::BitArray) = sizeof(B.chunks)
dataids(B::BitArray) = (B.chunks,)
copy(B::BitArray{N}) where {N} = BitArray{N}(copy(B.chunks), B.len, B.dims, Unchecked())
similar(::BitArray, ::Type{T}, dims::Tuple{Vararg{Int}}) where {T} = T === Bool ? new_bits(dims) : new_array(T, dims)

with_shape(B::BitArray{M}, dims::Tuple{Vararg{Int,N}}) where {M,N} =
    M == N && size(B) == dims ? B : BitArray{N}(B.chunks, B.len, dims, Unchecked())

_msk_end(B::BitArray) = _msk_end(B.len)

# Restores the zeros after the last element, once whole words have been written.
function clear_excess!(B::BitArray)
    isempty(B.chunks) || (B.chunks[end] &= _msk_end(B))
    return B
end

# Indexing

@inline function bit_position(B::BitArray, i::Int)
    (i - 1) % UInt < B.len % UInt || throw_boundserror(B, (i,))
    return i
end

@inline function bit_position(B::BitMatrix, i::Int, j::Int)
    rows, columns = B.dims
    ((i - 1) % UInt < rows % UInt && (j - 1) % UInt < columns % UInt) || throw_boundserror(B, (i, j))
    return i + (j - 1) * rows
end

@inline getindex(B::BitArray, i::Int) = unsafe_bitgetindex(B.chunks, bit_position(B, i))
@inline getindex(B::BitMatrix, i::Int, j::Int) = unsafe_bitgetindex(B.chunks, bit_position(B, i, j))
@inline setindex!(B::BitArray, x, i::Int) = (unsafe_bitsetindex!(B.chunks, convert(Bool, x), bit_position(B, i)); B)
@inline setindex!(B::BitMatrix, x, i::Int, j::Int) =
    (unsafe_bitsetindex!(B.chunks, convert(Bool, x), bit_position(B, i, j)); B)
@inline iterate(B::BitArray, done::Int=0) = done < B.len ? (unsafe_bitgetindex(B.chunks, done + 1), done + 1) : nothing

# Filling and copying

function fill!(B::BitArray, x)
    fill!(B.chunks, word_of(convert(Bool, x)))
    return clear_excess!(B)
end

function fill!(V::SubArray{Bool,<:Any,<:BitArray,<:Tuple{AbstractUnitRange{Int}}}, x)
    fill_chunks!(V.parent.chunks, convert(Bool, x), first(V.indices[1]), length(V))
    return V
end

# The bits that fall in one word are written together.
function fill!(V::SubArray{Bool,1,<:BitArray,<:Tuple{StepRange{Int,Int}}}, x)
    chunks, filler = V.parent.chunks, word_of(convert(Bool, x))
    store!(k::Int, mask::UInt64) = mask == 0 || (chunks[k+1] = chunks[k+1] & ~mask | filler & mask)
    word, gathered = 0, UInt64(0)
    for i in V.indices[1]
        if (i - 1) >> 6 != word
            store!(word, gathered)
            word, gathered = (i - 1) >> 6, UInt64(0)
        end
        gathered |= UInt64(1) << ((i - 1) & 63)
    end
    store!(word, gathered)
    return V
end

const ColumnRuns = Tuple{AbstractUnitRange{Int},Vararg{Union{Int,AbstractUnitRange{Int}}}}

function fill!(V::SubArray{Bool,<:Any,<:BitArray,<:ColumnRuns}, x)
    rows, bit = V.indices[1], convert(Bool, x)
    for column in Iterators.product(tail(V.indices)...)
        fill_chunks!(V.parent.chunks, bit, linear_position(axes(V.parent), (first(rows), column...)), length(rows))
    end
    return V
end

function copyto!(dest::BitArray, src::BitArray)
    length(src) == length(dest) || return copyto!(dest, 1, src, 1, length(src))
    copyto!(dest.chunks, src.chunks)
    return dest
end

copyto!(dest::BitArray, src::Array) = copyto!(dest, 1, src, 1, length(src))

function copyto!(dest::BitArray, to::Integer, src::Union{BitArray,Array}, from::Integer, n::Integer)
    n == 0 && return dest
    check_copy_span(dest, to, src, from, n)
    if src isa BitArray
        copy_chunks!(dest.chunks, Int(to), src.chunks, Int(from), Int(n))
    else
        pack_bits!(dest.chunks, Int(to), src, Int(from), Int(n))
    end
    return dest
end

function pack_bits!(chunks::Vector{UInt64}, to::Int, src::Array, from::Int, n::Int)
    for done in 0:64:n-1
        count, word = min(64, n - done), UInt64(0)
        for k in 0:count-1
            word |= (convert(Bool, src[from+done+k]) % UInt64) << k
        end
        store_bits!(chunks, to - 1 + done, count, word)
    end
    return nothing
end

# In groups of eight, with a colon between words.
bitstring(B::BitArray) = sprint() do io
    for (i, bit) in enumerate(B)
        print(io, i % 64 == 1 && i > 1 ? ": " : "", bit ? '1' : '0', i % 8 == 0 ? " " : "")
    end
end

write(io::IO, B::BitArray) = write(io, B.chunks)

function read!(io::IO, B::BitArray)
    read!(io, B.chunks)
    (isempty(B) || B.chunks[end] & ~_msk_end(B) == 0) && return B
    clear_excess!(B)
    throw(DimensionMismatch("read mismatch, found non-zero bits after BitArray length"))
end
