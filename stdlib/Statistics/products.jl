# Sums of products of floats, rounded as Julia's vector instructions round them, so that a variance or correlation has
# the same digits. Products are fused into the sum, and go round the lanes of a few registers of 256 bits.

const FusedFloat = Union{Float32,Float64}

# `total` plus the sum of `x[i] * y[i]` over `positions`.
function add_products(total::T, x::Vector{T}, y::Vector{T}, positions::UnitRange{Int}, registers::Int) where {T}
    width = 32 ÷ sizeof(T)
    in_lanes = length(positions) - length(positions) % (width * registers)
    if in_lanes > 0
        lanes = zeros(T, width * registers)
        lanes[1] = total
        for k in 0:in_lanes-1
            lane, i = k & (length(lanes) - 1) + 1, positions[k+1]
            lanes[lane] = fma(x[i], y[i], lanes[lane])
        end
        total = sum_of_lanes(reduce(+, [lanes[start:start+width-1] for start in 1:width:length(lanes)]))
    end
    for i in positions[in_lanes+1:end]
        total = fma(x[i], y[i], total)
    end
    return total
end

sum_of_lanes(lanes::Vector) = length(lanes) == 1 ? lanes[1] : sum_of_lanes(lanes[1:end÷2] + lanes[end÷2+1:end])

sum_of_squares(x::AbstractArray) = sum(abs2, x)
sum_of_squares(x::Vector{<:FusedFloat}) = length(x) < 16 ? sum(abs2, x) : halving_squares(x, 1, length(x))

function halving_squares(x::Vector{T}, low::Int, high::Int)::T where {T}
    high - low < PAIRWISE_BLOCK && return add_products(x[low]^2 + x[low+1]^2, x, x, low+2:high, 4)
    middle = (low + high) >> 1
    return halving_squares(x, low, middle) + halving_squares(x, middle + 1, high)
end

column_squares(x::Vector{T}) where {T} =
    length(x) > 16 ? sum_of_squares(x) : add_products(zero(T), x, x, 1:length(x), 4)
