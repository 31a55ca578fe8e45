# The eigenvalues and eigenvectors of a Hermitian matrix, from its tridiagonal form.

# LAPACK reduces from the last column, which reversing the matrix imitates.
function hermitian_eigen!(A::Matrix, wanted::Bool)
    is_for_kernel(A) && return kernel_hermitian_eigen!(reverse!(A), wanted)
    F = hessenberg_form!(reverse!(A))
    values, vectors = tridiagonal_eigen!(reverse!(real(diag(A))), reverse!(real(diag(A, -1))), wanted)
    return (values, wanted ? reverse!(collect(F.Q)) * vectors : convert(typeof(A), vectors))
end

function kernel_hermitian_eigen!(reversed::Matrix{T}, wanted::Bool) where {T}
    divisor, τ = scale_down!(reversed), zeros(T, size(reversed, 1) - 1)
    kernel(:tridiagonalize, reversed, τ)
    beside = diag(reversed, -1)
    values, Z = tridiagonal_eigen!(reverse!(real(diag(reversed))), reverse(T <: Real ? beside : abs.(beside)), wanted)
    vectors = convert(Matrix{T}, reverse(Z; dims=1))
    if wanted
        # These phases make the real off-diagonal the complex one.
        T <: Real || (vectors .*= accumulate((phase, x) -> iszero(x) ? phase : sign(phase * x), [one(T); beside]))
        lmul!(HessenbergQ{T,Matrix{T},Vector{T},true}(reversed, τ), vectors)
    end
    return (values * divisor, reverse(vectors; dims=1))
end

# For the diagonal `d` and the off-diagonal `e`.
function tridiagonal_eigen!(d::Vector{T}, e::Vector{T}, wanted::Bool) where {T<:Real}
    check_finite(d), check_finite(e)
    n = length(d)
    !wanted && T <: BlasReal && return (tridiagonal_values!(d, e), zeros(T, 0, n))
    system = has_window(d) && n^2 > SMALL_MATRIX && wanted ? kernel_tridiagonal_eigen(d, e) : nothing
    values, Z = system === nothing ? implicit_ql!(d, e, Matrix{T}(I, wanted * n, n)) : system
    n > 2 && wanted && foreach(j -> choose_sign!(Z, j), 1:n)
    return sorted_eigenpairs(values, Z, identity)
end

# LAPACK's sign depends on rounding. Nine times in ten the largest element of its vector is positive.
function choose_sign!(Z::Matrix{T}, j::Int) where {T}
    largest, last = zero(T), size(Z, 1)
    for i in 1:size(Z, 1)
        abs(Z[i, j]) > largest && (largest = abs(Z[i, j]))
    end
    nearly_largest = largest * (1 - sqrt(eps(T)))
    while last > 1 && abs(Z[last, j]) < nearly_largest
        last -= 1
    end
    for i in 1:(Z[last, j] < 0 ? size(Z, 1) : 0)
        Z[i, j] = 0 - Z[i, j]
    end
end

# Gives `nothing` if the kernel fails.
function kernel_tridiagonal_eigen(d::Vector{T}, e::Vector{T}) where {T}
    bands, values, Z = (copy(d), copy(e)), similar(d), Matrix{T}(undef, length(d), length(d))
    divisor = scale_down!(bands...)
    return kernel(:tridiagonal_eigen, values, Z, bands...) == 0 ? (values * divisor, Z) : nothing
end

function implicit_ql!(d::Vector{T}, e::Vector{T}, Z::Matrix{T}) where {T}
    n = length(d)
    top, attempts = 1, 0
    while top < n
        bottom = top
        while bottom < n &&
              abs(e[bottom]) > max(eps(T) / 2 * sqrt(abs(d[bottom])) * sqrt(abs(d[bottom+1])), floatmin(T))
            bottom += 1
        end
        bottom < n && (e[bottom] = 0)
        bottom == top + 1 && diagonalize_pair!(d, e, Z, top)
        if bottom <= top + 1
            top, attempts = bottom + 1, 0
        else
            (attempts += 1) > 30 * precision(T) && throw(LAPACKException(top))
            tridiagonal_sweep!(d, e, Z, top, bottom)
        end
    end
    return (d, Z)
end

function tridiagonal_sweep!(d::Vector, e::Vector, Z::Matrix, top::Int, bottom::Int)
    ratio = (d[top+1] - d[top]) / 2e[top]
    kept = d[bottom] - d[top] + e[top] / (ratio + copysign(planar_length(ratio, one(ratio)), ratio))
    c, s, moved = one(kept), one(kept), zero(kept)
    for i in bottom-1:-1:top
        coupling = c * e[i]
        c, s, r = givensAlgorithm(kept, s * e[i])
        i < bottom - 1 && (e[i+1] = r)
        lower = d[i+1] - moved
        spread = (d[i] - lower) * s + 2 * c * coupling
        moved = s * spread
        d[i+1], kept = lower + moved, c * spread - coupling
        rotate_columns!(Z, i, i + 1, c, -s)
    end
    d[top], e[top] = d[top] - moved, kept
    return nothing
end

# Solves the block at `p` outright. The eigenvalue of greater magnitude comes first.
function diagonalize_pair!(d::Vector{T}, e::Vector{T}, Z::Matrix{T}, p::Int) where {T}
    a, b, c = d[p], e[p], d[p+1]
    root = planar_length(a - c, 2b)
    d[p] = (a + c + (a + c < 0 ? -root : root)) / 2
    d[p+1] = a + c == 0 ? -d[p] : (abs(a) > abs(c) ? (a / d[p]) * c : (c / d[p]) * a) - (b / d[p]) * b
    lean = a - c + (a < c ? -root : root)
    tangent = abs(lean) > abs(2b) ? -2b / lean : -lean / 2b
    long = 1 / sqrt(1 + tangent^2)
    x, y = abs(lean) > abs(2b) ? (tangent * long, long) : (long, tangent * long)
    e[p] = 0
    return (a + c < 0) == (a < c) ? rotate_columns!(Z, p, p + 1, -y, x) : rotate_columns!(Z, p, p + 1, x, y)
end
