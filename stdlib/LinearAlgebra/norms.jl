# Norms, and approximate equality of arrays.

export norm, opnorm, normalize, normalize!

norm(x::Number, p::Real=2) = p == 0 && !isnan(x) ? float(abs(x) == 0 ? zero(abs(x)) : one(abs(x))) : abs(float(x))
norm(::Missing, p::Real=2) = missing

function norm(items, p::Real=2)
    isempty(items) && return eltype(items) <: Number ? norm(zero(eltype(items))) : 0.0
    typeof(first(items)) === typeof(items) && first(items) == items && throw(MethodError(norm, (items,)))
    Missing <: eltype(items) && any(ismissing, items) && return missing
    p == 2 && return euclidean_norm(items)
    p == 1 && return sum(norm, items)
    p == Inf && return maximum(norm, items)
    p == -Inf && return minimum(norm, items)
    p == 0 && return oftype(norm(first(items)), count(!iszero, items))
    return scaled_norm(items, p)
end

squared_norm(x) = x isa Number ? abs2(float(x)) : abs2(norm(x))

function euclidean_norm(items)
    # Squares of `Float32` can neither overflow nor vanish in `Float64`.
    items isa Array{Float32} && length(items) >= 32 && return Float32(sqrt(interleaved_dot(items, items)))
    # A running sum of `Float32` would lose digits that the pairwise one keeps.
    is_dot = items isa Union{Array{Float64},Array{ComplexF64}} && length(items) > 8
    total = is_dot ? real(dot(items, items)) : sum(squared_norm, items)
    total isa HardwareFloat && !(floatmin(total) / eps(one(total)) < total < Inf) && return scaled_norm(items, 2)
    return sqrt(total)
end

# Divides by the dominant element where the powers would otherwise overflow or vanish.
function scaled_norm(items, p::Real)
    scale = p > 0 ? maximum(norm, items) : minimum(norm, items)
    (iszero(scale) || !isfinite(scale)) && return scale
    exponent = scale isa AbstractFloat ? oftype(scale, p) : float(p)
    in_range = !(scale isa HardwareFloat) || floatmin(scale) / eps(one(scale)) < scale^exponent * length(items) < Inf
    in_range && return sum(x -> norm(x)^exponent, items)^inv(exponent)
    return scale * sum(x -> (norm(x) / scale)^exponent, items)^inv(exponent)
end

norm(x::AbstractVector, positions::AbstractRange{<:Integer}) = norm(view(x, positions))

opnorm(x::Number, p::Real=2) = norm(x, p)

function opnorm(A::AbstractMatrix, p::Real=2)
    p == 1 || p == 2 || p == Inf || throw(ArgumentError("invalid p-norm p=$p. Valid: 1, 2, Inf"))
    isempty(A) && return norm(A)
    return p == 2 ? svdvals(A)[1] : maximum(sum(norm, A; dims=p == 1 ? 1 : 2))
end

normalize(x::Number, p::Real=2) = x / norm(x, p)
normalize(A::AbstractArray, p::Real=2) = normalize!(copyto!(similar(A, float(eltype(A))), A), p)

function normalize!(A::AbstractArray, p::Real=2)
    size = norm(A, p)
    return isfinite(inv(size)) ? (A .*= inv(size)) : (A ./= size)
end

function Base.isapprox(A::AbstractArray, B::AbstractArray; atol::Real=0,
                       rtol::Real=(atol > 0 ? 0 : max(leaf_rtol(A), leaf_rtol(B))), nans::Bool=false, norm=norm)
    distance = norm(A - B)
    isfinite(distance) && return distance <= max(atol, rtol * max(norm(A), norm(B)))
    return all(pair -> isapprox(pair[1], pair[2]; atol, rtol, nans), zip(A, B))
end

leaf_rtol(x::Number) = rtoldefault(real(typeof(x)))
leaf_rtol(A::AbstractArray{T}) where {T} =
    T <: Number && isconcretetype(T) ? rtoldefault(real(T)) : maximum(leaf_rtol, A; init=0)
