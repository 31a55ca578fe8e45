# Reducing a whole array in the order that Julia does, so that a sum of floats is as accurate and has the same digits.

# Runs longer than this are halved, which keeps the rounding error of a sum of floats logarithmic.
const PAIRWISE_BLOCK = 1024

pairwise_blocksize(f, op) = PAIRWISE_BLOCK

function mapreduce_linear(f, op, array::AbstractArrayOrBroadcasted)
    IndexStyle(array) isa IndexLinear || return mapfoldl_impl(f, op, _InitialValue(), array)
    n = Int(length(array))
    n == 0 && return mapreduce_empty_iter(f, op, array)
    start = first_linear_index(array)
    return mapreduce_pairwise(f, op, array, start, start + (n - 1))
end

function mapreduce_pairwise(f, op, array::AbstractArrayOrBroadcasted, lo::Int, hi::Int)
    if hi - lo >= PAIRWISE_BLOCK
        middle = lo + ((hi - lo) >> 1)
        return op(mapreduce_pairwise(f, op, array, lo, middle), mapreduce_pairwise(f, op, array, middle + 1, hi))
    end
    lo == hi && return mapreduce_first(f, op, array[lo])
    result, done = op(f(array[lo]), f(array[lo+1])), lo + 1
    if runs_in_lanes(f, op, array, result) && hi - done >= 4 * lane_count(result)
        done = hi - (hi - done) % (4 * lane_count(result))
        result = join_lanes(f, op, array, lo + 2, done, result, 1)
    end
    while done < hi
        result = op(result, f(array[done+=1]))
    end
    return result
end

# Julia adds and multiplies floats in four vector registers at a time. A "lane" is one place in a register, and there
# are as many as in the 256 bits that it uses on x86-64. It can do so only where `f` is plain arithmetic.
lane_count(x::Union{Float32,Float64}) = 32 ÷ sizeof(x)

runs_in_lanes(f, op, array, result) =
    result isa Union{Float32,Float64} && (op === add_sum || op === (+) || op === mul_prod || op === (*)) &&
    is_plain_arithmetic(f) && is_contiguous_numbers(array)

is_plain_arithmetic(f) = f === identity || f === abs || f === abs2 || f === inv || f === float || f === (-)

is_contiguous_numbers(A) = false
is_contiguous_numbers(A::Union{Array{T},FastContiguousSubArray{T},AbstractRange{T}}) where {T} = isprimitivetype(T)

# Combines the lane that `from` is in with every `apart`th one after it. The first of them starts from `start`.
function join_lanes(f, op, array::AbstractArray, from::Int, to::Int, start::T, apart::Int) where {T}
    width, neutral = lane_count(start), op === add_sum || op === (+) ? -zero(T) : one(T)
    if apart < width
        left = join_lanes(f, op, array, from, to, start, 2apart)::T
        return op(left, join_lanes(f, op, array, from + apart, to, neutral, 2apart)::T)
    end
    a, b, c, d = start, neutral, neutral, neutral
    while from <= to
        a, b = op(a, f(array[from])), op(b, f(array[from+width]))
        c, d = op(c, f(array[from+2width])), op(d, f(array[from+3width]))
        from += 4width
    end
    return op(op(op(a, b), c), d)
end
