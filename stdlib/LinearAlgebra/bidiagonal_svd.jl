# The singular values and vectors of a real bidiagonal matrix, by Demmel and Kahan's implicit QR iteration.

# `(U, S, V)` for the diagonal `d` and the off-diagonal `e`. `U` and `V` have no rows unless they are `wanted`.
function bidiagonal_svd!(d::Vector{T}, e::Vector{T}, upper::Bool, wanted::Bool) where {T<:Real}
    n = length(d)
    U, V = Matrix{T}(I, wanted * n, n), Matrix{T}(I, wanted * n, n)
    for i in (upper ? (1:0) : (1:n-1))
        c, s, d[i] = givensAlgorithm(d[i], e[i])
        e[i], d[i+1] = s * d[i+1], c * d[i+1]
        rotate_columns!(U, i, i + 1, c, s)
    end
    tolerance = clamp(sqrt(sqrt(sqrt(2 / eps(T)))), 10, 100) * eps(T) / 2
    floor = n == 0 ? zero(T) : max(tolerance * smallest_estimate(d, e, 1:1:n, zero(T)) / sqrt(T(n)), 6n^2 * floatmin(T))
    bottom, block, downwards, attempts = n, 1:0, true, 0
    while bottom > 1
        top = bottom
        while top > 1 && abs(e[top-1]) > floor
            top -= 1
        end
        top > 1 && (e[top-1] = 0)
        if top >= bottom - 1
            top < bottom && diagonalize_corner!(d, e, U, V, top)
            bottom, attempts = top - 1, 0
            continue
        end
        (attempts += 1) > 30 * precision(T) && throw(LAPACKException(bottom))
        # A new block is swept towards its smaller end.
        isempty(intersect(block, top:bottom)) && (downwards = abs(d[top]) >= abs(d[bottom]))
        block = top:bottom
        path = downwards ? (top:1:bottom) : (bottom:-1:top)
        bidiagonal_sweep!(d, e, path, downwards ? U : V, downwards ? V : U, tolerance)
    end
    for j in 1:n
        d[j] < 0 && (V[:, j] .*= -1)
    end
    order = falling_order(abs.(d))
    return (U[:, order], abs.(d[order]), V[:, order])
end

# LAPACK sorts three times by selection, falling, rising and falling, which decides the order of equal values.
function falling_order(values::Vector)
    allunique(values) && return sortperm(values; rev=true)
    n, order = length(values), collect(eachindex(values))
    for (places, pick) in ((n:-1:1, argmin), (1:1:n, argmin), (1:1:n, argmax)), i in 1:n-1
        j = pick(k -> values[order[k]], places[i:end])
        order[places[i]], order[j] = order[j], order[places[i]]
    end
    return order
end

# About the smallest singular value along `path`; or `nothing`, having dropped a coupling that is relatively negligible.
function smallest_estimate(d::Vector, e::Vector, path::StepRange{Int,Int}, tolerance::Real)
    smallest = running = abs(d[first(path)])
    for k in 2:length(path)
        between = min(path[k-1], path[k])
        abs(e[between]) <= tolerance * running && tolerance > 0 && return (e[between] = 0; nothing)
        running = iszero(running) ? running : abs(d[path[k]]) * (running / (running + abs(e[between])))
        smallest = min(smallest, running)
    end
    return smallest
end

# Chases a bulge along `path`. Going up is going down in the transpose, so the roles of `U` and `V` are then swapped.
function bidiagonal_sweep!(d::Vector{T}, e::Vector{T}, path::StepRange{Int,Int}, U::Matrix, V::Matrix,
                           tolerance::T) where {T}
    start, stop, by = first(path), last(path), step(path)
    coupling(i::Int) = min(i, i + by)
    final = coupling(stop - by)
    abs(e[final]) <= tolerance * abs(d[stop]) && return (e[final] = 0; nothing)
    smallest = smallest_estimate(d, e, path, tolerance)
    smallest === nothing && return nothing
    largest = max(maximum(i -> abs(d[i]), path), maximum(i -> abs(e[coupling(i)]), start:by:stop-by))
    shift = abs(triangle_svd(d[stop-by], e[final], d[stop])[2])
    # A shift would ruin the relative accuracy of values that are tiny beside the rest.
    graded = length(d) * tolerance * smallest / largest <= max(eps(T) / 2, tolerance / 100)
    if graded || (shift / d[start])^2 < eps(T) / 2
        c, left_c, left_s = one(T), one(T), zero(T)
        for i in start:by:stop-by
            c, s, r = givensAlgorithm(d[i] * c, e[coupling(i)])
            i == start || (e[coupling(i - by)] = left_s * r)
            left_c, left_s, d[i] = givensAlgorithm(left_c * r, d[i+by] * s)
            rotate_columns!(V, i, i + by, c, s), rotate_columns!(U, i, i + by, left_c, left_s)
        end
        d[stop], e[final] = d[stop] * c * left_c, d[stop] * c * left_s
        return nothing
    end
    kept, bulge = (abs(d[start]) - shift) * (copysign(one(T), d[start]) + shift / d[start]), e[coupling(start)]
    for i in start:by:stop-by
        next, here = i + by, coupling(i)
        c, s, r = givensAlgorithm(kept, bulge)
        i == start || (e[coupling(i - by)] = r)
        kept, e[here], bulge, d[next] = c * d[i] + s * e[here], c * e[here] - s * d[i], s * d[next], c * d[next]
        rotate_columns!(V, i, next, c, s)
        c, s, d[i] = givensAlgorithm(kept, bulge)
        kept, d[next] = c * e[here] + s * d[next], c * d[next] - s * e[here]
        next == stop || ((bulge, e[coupling(next)]) = (s * e[coupling(next)], c * e[coupling(next)]))
        rotate_columns!(U, i, next, c, s)
    end
    e[final] = kept
    return nothing
end

function diagonalize_corner!(d::Vector, e::Vector, U::Matrix, V::Matrix, p::Int)
    d[p], d[p+1], left, right = triangle_svd(d[p], e[p], d[p+1])
    e[p] = 0
    rotate_columns!(U, p, p + 1, left...), rotate_columns!(V, p, p + 1, right...)
    return nothing
end

# The signed singular values of `[f g; 0 h]`, the larger first, and the left and right rotations.
function triangle_svd(f::T, g::T, h::T) where {T}
    if abs(h) > abs(f)
        larger, smaller, left, right = triangle_svd(h, g, f)
        return (larger, smaller, reverse(right), reverse(left))
    end
    iszero(g) && return (f, h, (one(T), zero(T)), (one(T), zero(T)))
    abs(f) < abs(g) * eps(T) / 2 && return (g, (f / g) * h, (one(T), h / g), (f / g, one(T)))
    gap, slope = (abs(f) - abs(h)) / abs(f), g / f
    outer, inner = sqrt((2 - gap)^2 + slope^2), iszero(gap) ? abs(slope) : sqrt(gap^2 + slope^2)
    growth = (outer + inner) / 2
    tangent = (slope / (outer + 2 - gap) + (iszero(inner) ? sign(f) * sign(g) : slope / (inner + gap))) * (1 + growth)
    c, s = (2, tangent) ./ sqrt(tangent^2 + 4)
    return (f * growth, h / growth, ((c + s * slope) / growth, (h / f) * s / growth), (c, s))
end
