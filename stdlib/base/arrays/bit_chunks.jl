# The `chunks` of a `BitArray`: Julia's packed form, 64 elements to a word, which packages work on directly.
#
# Mostly it is a view of the bytes. But code that works on many words declares them a `Vector{UInt64}`, so asking a
# vector of a full word or more for its chunks moves its elements into one. Whatever takes the vector as a whole moves
# them back and empties the chunks. Either way the form that is out of date is empty, and using it fails. Indexing does
# not move them back, since the test would double the time of every loop over a `BitVector`.

# While `length` is not 0, that many elements are in `chunks` and the vector's bytes are gone.
mutable struct PackedBits
    length::Int
    chunks::Vector{UInt64}

    PackedBits() = new(0)
end

struct BitChunks{N} <: AbstractVector{UInt64}
    bits::Array{Bool,N}
end

size(chunks::BitChunks) = (cld(length(chunks.bits), 64),)
chunk_span(chunks::BitChunks, k::Int) = (checkbounds(chunks, k); 64k-63:min(64k, length(chunks.bits)))

function getindex(chunks::BitChunks, k::Int)
    word = UInt64(0)
    for i in reverse(chunk_span(chunks, k))
        word = word << 1 | chunks.bits[i]
    end
    return word
end

function setindex!(chunks::BitChunks, word, k::Int)
    for i in chunk_span(chunks, k)
        chunks.bits[i] = isodd(convert(UInt64, word) >> ((i - 1) & 63))
    end
    return chunks
end

@inline function getproperty(B::BitArray{N}, name::Symbol) where {N}
    bits, packed = getfield(B, :bits), getfield(B, :packed)
    name === :bits && N == 1 && packed.length != 0 && unpack_bits!(bits, packed)
    name === :chunks && return N == 1 && length(B) >= 64 ? pack_bits!(packed, bits) : BitChunks(bits)
    return name === :len ? length(B) : getfield(B, name)
end

function pack_bits!(packed::PackedBits, bits::Vector{Bool})
    isdefined(packed, :chunks) || (packed.chunks = UInt64[])
    isempty(bits) && return packed.chunks
    n = length(bits)
    copy!(packed.chunks, BitChunks(bits))
    empty!(bits)
    packed.length = n
    return packed.chunks
end

@noinline function unpack_bits!(bits::Vector{Bool}, packed::PackedBits)
    copyto!(BitChunks(resize!(bits, packed.length)), packed.chunks)
    empty!(packed.chunks)
    packed.length = 0
    return nothing
end
