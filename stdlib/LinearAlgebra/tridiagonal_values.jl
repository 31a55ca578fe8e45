# The eigenvalues alone of a symmetric tridiagonal matrix, by the QL iteration of Pal, Walker and Kahan, which works on
# the squares of the off-diagonal and so needs no square roots. LAPACK uses it too, and so the last digits agree.

function tridiagonal_values!(d::Vector{T}, e::Vector{T}) where {T}
    top = 1
    for bottom in eachindex(d)
        bottom < length(d) && abs(e[bottom]) > sqrt(abs(d[bottom])) * sqrt(abs(d[bottom+1])) * eps(T) / 2 && continue
        top < bottom && (d[top:bottom] = block_values!(d[top:bottom], e[top:bottom-1]))
        top = bottom + 1
    end
    return sort!(d)
end

function block_values!(d::Vector{T}, e::Vector{T}) where {T}
    n, power = length(d), exponent(max(maximum(abs, d), maximum(abs, e)))
    d .= ldexp.(d, -power)
    e .= abs2.(ldexp.(e, -power))
    # The iteration converges at the top, which should be the smaller end.
    abs(d[n]) < abs(d[1]) && (reverse!(d), reverse!(e))
    top, attempts = 1, 0
    while top < n
        bottom = top
        while bottom < n && e[bottom] > abs2(eps(T) / 2) * abs(d[bottom] * d[bottom+1])
            bottom += 1
        end
        bottom < n && (e[bottom] = 0)
        if bottom == top + 1
            d[top], d[bottom] = pair_values(d[top], sqrt(e[top]), d[bottom])
        end
        if bottom <= top + 1
            top = bottom + 1
        else
            (attempts += 1) > 30n && throw(LAPACKException(top))
            root_free_sweep!(d, e, top, bottom)
        end
    end
    return ldexp.(d, power)
end

function root_free_sweep!(d::Vector{T}, squares::Vector{T}, top::Int, bottom::Int) where {T}
    coupling = sqrt(squares[top])
    ratio = (d[top+1] - d[top]) / 2coupling
    shift = d[top] - coupling / (ratio + copysign(planar_length(ratio, one(T)), ratio))
    c², s², kept = one(T), zero(T), d[bottom] - shift
    pivot² = kept^2
    for i in bottom-1:-1:top
        length² = pivot² + squares[i]
        i < bottom - 1 && (squares[i+1] = s² * length²)
        earlier_c², earlier = c², kept
        c², s² = pivot² / length², squares[i] / length²
        kept = c² * (d[i] - shift) - s² * earlier
        d[i+1] = earlier + (d[i] - kept)
        pivot² = iszero(c²) ? earlier_c² * squares[i] : kept^2 / c²
    end
    squares[top], d[top] = s² * pivot², shift + kept
    return nothing
end

# The eigenvalues of `[a b; b c]`, that of greater magnitude first.
function pair_values(a::T, b::T, c::T) where {T}
    root = planar_length(a - c, 2b)
    larger = (a + c + (a + c < 0 ? -root : root)) / 2
    a + c == 0 && return (larger, -larger)
    return (larger, (abs(a) > abs(c) ? (a / larger) * c : (c / larger) * a) - (b / larger) * b)
end
