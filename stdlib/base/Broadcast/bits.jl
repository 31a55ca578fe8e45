# Broadcasts into a `BitArray`, which store a word at a time, and compute one at a time when all is logic on bits.

# The elements of a `BitArray`, whose bounds have been checked.
struct Bits
    chunks::Vector{UInt64}
end

@inline Base.getindex(bits::Bits, i::Int) = unsafe_bitgetindex(bits.chunks, i)
@inline Base.setindex!(bits::Bits, x, i::Int) = unsafe_bitsetindex!(bits.chunks, convert(Bool, x), i)

is_bitwise_tree(x) = x isa Union{BitArray,Bool}
is_bitwise_tree(bc::Broadcasted) = on_words(bc.f, length(bc.args)) !== nothing && all(is_bitwise_tree, bc.args)

# A cursor whose elements are words.
word_cursor(x::Bool) = Constant(word_of(x))
word_cursor(B::BitArray) = ndims(B) == 0 ? word_cursor(B[]) : Flat(B.chunks)
@inline word_cursor(bc::Broadcasted) = fused(on_words(bc.f, length(bc.args)), map(word_cursor, bc.args))

@noinline function fill_words!(dest::BitArray, bc::Broadcasted)
    reader, chunks = word_cursor(bc), dest.chunks
    for k in 1:length(chunks)
        chunks[k] = element(reader, k)
    end
    return clear_excess!(dest)
end

@noinline function fill_bits!(dest::BitArray, bc::Broadcasted, ::Val{fresh}) where {fresh}
    reader, chunks, n = flat_cursor(bc), dest.chunks, length(dest)
    for k in 1:length(chunks)
        resumes = fresh && k == 1
        word, bit = resumes ? (chunks[1], UInt64(2)) : (UInt64(0), UInt64(1))
        for i in 64k-63+resumes:min(64k, n)
            x = element(reader, i)
            if fresh && !(x isa Bool)
                chunks[k] = word
                return finish_wider(dest, bc, x, i)
            end
            word |= word_of(convert(Bool, x)) & bit
            bit += bit
        end
        chunks[k] = word
    end
    return dest
end
