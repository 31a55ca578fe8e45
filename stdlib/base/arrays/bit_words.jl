# Runs of bits in a `Vector{UInt64}`, lowest bit first. Positions count from 1, and offsets from 0.
# The names with `chunks`, `bit` or an underscore are Julia's, which packages that work on `chunks` call.

const _msk64 = typemax(UInt64)

_div64(n::Integer) = n >> 6
_mod64(n::Integer) = n & 63
_blsr(word::Integer) = word & (word - one(word))
num_bit_chunks(n::Int) = (n + 63) >> 6
get_chunks_id(i::Integer) = (((Int(i) - 1) >> 6) + 1, (Int(i) - 1) & 63)

# The bits that `n` elements use of their last word.
_msk_end(n::Int) = _msk64 >> (-n & 63)

word_of(x::Bool) = -(x % UInt64)

@inline unsafe_bitgetindex(chunks::Vector{UInt64}, i::Int) = (chunks[(i-1)>>6+1] >> ((i - 1) & 63)) & 1 != 0

@inline function unsafe_bitsetindex!(chunks::Vector{UInt64}, x::Bool, i::Int)
    k, place = (i - 1) >> 6 + 1, (i - 1) & 63
    chunks[k] = chunks[k] & ~(UInt64(1) << place) | UInt64(x) << place
    return nothing
end

# The `n` bits after the first `offset`, where `n` is from 1 to 64. The bits above them are arbitrary.
@inline function load_bits(chunks::Vector{UInt64}, offset::Int, n::Int)
    k, shift = (offset >> 6) + 1, offset & 63
    word = chunks[k] >> shift
    return shift + n > 64 ? word | (chunks[k+1] << (64 - shift)) : word
end

@inline function store_bits!(chunks::Vector{UInt64}, offset::Int, n::Int, word::UInt64)
    k, shift, mask = (offset >> 6) + 1, offset & 63, _msk_end(n)
    bits = word & mask
    chunks[k] = (chunks[k] & ~(mask << shift)) | (bits << shift)
    shift + n > 64 && (chunks[k+1] = (chunks[k+1] & ~(mask >> (64 - shift))) | (bits >> (64 - shift)))
    return nothing
end

# The runs may overlap.
function copy_chunks!(dest::Vector{UInt64}, to::Int, src::Vector{UInt64}, from::Int, n::Int)
    backwards = to > from
    for done in 0:64:n-1
        count = min(64, n - done)
        skipped = backwards ? n - done - count : done
        store_bits!(dest, to - 1 + skipped, count, load_bits(src, from - 1 + skipped, count))
    end
    return nothing
end

function fill_chunks!(chunks::Vector{UInt64}, x::Bool, from::Int, n::Int)
    for done in 0:64:n-1
        store_bits!(chunks, from - 1 + done, min(64, n - done), word_of(x))
    end
    return nothing
end

function bitcount(chunks::Vector{UInt64})
    total = 0
    for word in chunks
        total += count_ones(word)
    end
    return total
end

# The first position from `start` on whose bit is `wanted`, or 0.
function next_bit(chunks::Vector{UInt64}, wanted::Bool, start::Int)
    k, flip = (start + 63) >> 6, word_of(!wanted)
    k > length(chunks) && return 0
    word = xor(chunks[k], flip) & (_msk64 << ((start - 1) & 63))
    while word == 0
        (k += 1) > length(chunks) && return 0
        word = xor(chunks[k], flip)
    end
    return 64k - 63 + trailing_zeros(word)
end

# The last position up to `start` whose bit is `wanted`, or 0.
function previous_bit(chunks::Vector{UInt64}, wanted::Bool, start::Int)
    k, flip = (start + 63) >> 6, word_of(!wanted)
    word = xor(chunks[k], flip) & _msk_end(start)
    while word == 0
        (k -= 1) == 0 && return 0
        word = xor(chunks[k], flip)
    end
    return 64k - leading_zeros(word)
end

unsafe_bitfindnext(chunks::Vector{UInt64}, start::Int) = (i = next_bit(chunks, true, start); i == 0 ? nothing : i)
unsafe_bitfindprev(chunks::Vector{UInt64}, start::Int) = (i = previous_bit(chunks, true, start); i == 0 ? nothing : i)
