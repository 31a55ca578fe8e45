# The Schur form `A = Z T Z'`, by the shifted QR iteration. `T` is upper triangular, except that in a real one each pair
# of complex eigenvalues has a 2×2 block.

export Schur, schur, schur!, ordschur, ordschur!, sylvester, lyap

struct Schur{Ty,S<:AbstractMatrix{Ty},C<:AbstractVector} <: Factorization{Ty}
    T::S
    Z::S
    values::C
end

function Schur(T::AbstractMatrix, Z::AbstractMatrix)
    values = block_eigenvalues(T)
    return Schur(T, Z, eltype(T) <: Real && isreal(values) ? real(values) : values)
end

function Schur{Complex}(F::Schur)
    eltype(F) <: Complex && return F
    T, Z = complex(copy(F.T)), complex(copy(F.Z))
    for block in diagonal_blocks(F.T)
        length(block) == 2 || continue
        p, q = block
        c, s, _ = givensAlgorithm(F.values[p] - T[q, q], T[q, p])
        rotate_basis!(T, Z, p, q, c, s)
    end
    return Schur(triu!(T), Z)
end

Base.getproperty(F::Schur, name::Symbol) = getfield(F, name === :Schur ? :T : name === :vectors ? :Z : name)
parts(::Schur) = (:T, :Z, :values)
reassembled(F::Schur) = F.Z * F.T * adjoint(F.Z)
Base.size(F::Schur) = size(F.T)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::Schur) =
    show_parts(io, F, "T factor" => F.T, "Z factor" => F.Z, "eigenvalues" => F.values)

function schur(A::AbstractMatrix)
    is_self_adjoint(A) || return schur!(float_copy(A))
    values, vectors = eigen(A)
    return Schur(diagm(convert(Vector{eltype(vectors)}, values)), vectors, values)
end

function schur!(A::AbstractMatrix)
    checksquare(A)
    check_finite(A)
    order, _ = isolate_eigenvalues!(A)
    Z = triangularize!(A, true)
    return Schur(A, Z[invperm(order), :])
end

"An upper triangular `T` and a unitary `Z` with `A = Z T Z'`."
complex_schur(A::AbstractMatrix) = (F = Schur{Complex}(schur!(float_copy(A))); (F.T, F.Z))

# Moves to the ends the rows and columns that show an eigenvalue as they stand. Returns the new order and what is left.
function isolate_eigenvalues!(A::AbstractMatrix)
    order = collect(axes(A, 1))
    lo, hi = 1, length(order)
    while lo < hi
        open = lo:hi
        row = findlast(i -> all(j -> i == j || iszero(A[i, j]), open), open)
        found = row !== nothing ? row : findfirst(j -> all(i -> i == j || iszero(A[i, j]), open), open)
        found === nothing && break
        i, place = open[found], row === nothing ? lo : hi
        swapcols!(swap_rows!(A, i, place), i, place)
        order[i], order[place] = order[place], order[i]
        row === nothing ? (lo += 1) : (hi -= 1)
    end
    return (order, lo:hi)
end

# Overwrites `H` with its Schur form and returns `Z`, which has no rows unless it is `wanted`.
function triangularize!(H::AbstractMatrix{T}, wanted::Bool) where {T}
    Q = hessenberg_form!(H).Q
    Z = wanted ? collect(Q) : Matrix{T}(undef, 0, size(H, 1))
    triu!(H, -1)
    bottom, attempts = size(H, 1), 0
    while bottom > 1
        top = bottom
        while top > 1 && !is_negligible_coupling(H, top)
            top -= 1
        end
        top > 1 && (H[top, top-1] = 0)
        if top == bottom || (T <: Real && top == bottom - 1)
            top < bottom && standardize_block!(H, Z, top)
            bottom, attempts = top - 1, 0
            continue
        end
        (attempts += 1) > 30 * max(10, size(H, 1)) && throw(LAPACKException(bottom))
        # A shift that is off the mark now and then breaks cycles.
        kick = abs(H[bottom, bottom-1]) + (top < bottom - 1 ? abs(H[bottom-1, bottom-2]) : 0)
        shift = attempts % 10 == 0 ? H[bottom, bottom] + kick * (9 + 8im) / 12 : wilkinson_shift(H, bottom)
        T <: Real ? double_shift_sweep!(H, Z, top, bottom, shift) : single_shift_sweep!(H, Z, top, bottom, shift)
    end
    return Z
end

# Ahues and Tisseur's test of whether `H[k, k-1]` can be dropped without disturbing the eigenvalues beside it.
function is_negligible_coupling(H::AbstractMatrix, k::Int)
    below, above = abs(H[k, k-1]), abs(H[k-1, k])
    precision = eps(one(below))
    tiny = floatmin(below) * size(H, 1) / precision
    below <= tiny && return true
    nearby = abs(H[k-1, k-1]) + abs(H[k, k])
    iszero(nearby) && (nearby = (k > 2 ? abs(H[k-1, k-2]) : nearby) + (k < size(H, 1) ? abs(H[k+1, k]) : nearby))
    below <= precision * nearby || return false
    couplings, spreads = minmax(below, above), minmax(abs(H[k, k]), abs(H[k-1, k-1] - H[k, k]))
    scale = couplings[2] + spreads[2]
    return couplings[1] * (couplings[2] / scale) <= max(tiny, precision * spreads[1] * (spreads[2] / scale))
end

# The eigenvalue of the 2×2 block ending at `k` that is nearer to its last element.
function wilkinson_shift(H::AbstractMatrix, k::Int)
    scale = maximum(abs, (H[k-1, k-1], H[k-1, k], H[k, k-1], H[k, k]))
    half_gap, coupling = (H[k-1, k-1] - H[k, k]) / 2scale, (H[k-1, k] / scale) * (H[k, k-1] / scale)
    root = sqrt(complex(half_gap^2 + coupling))
    larger = abs(half_gap + root) >= abs(half_gap - root) ? half_gap + root : half_gap - root
    return iszero(larger) ? complex(H[k, k]) : H[k, k] - scale * (coupling / larger)
end

function single_shift_sweep!(H::AbstractMatrix, Z::Matrix, top::Int, bottom::Int, shift::Complex)
    for k in top:bottom-1
        c, s, _ = k == top ? givensAlgorithm(H[k, k] - shift, H[k+1, k]) : givensAlgorithm(H[k, k-1], H[k+1, k-1])
        rotate_basis!(H, Z, k, k + 1, c, s)
        k > top && (H[k+1, k-1] = 0)
    end
end

# Francis's step, which takes a shift and its conjugate at once in real arithmetic.
function double_shift_sweep!(H::AbstractMatrix, Z::Matrix, top::Int, bottom::Int, shift::Complex)
    gap = H[top, top] - real(shift)
    scale = abs(gap) + abs(imag(shift)) + abs(H[top+1, top])
    below = H[top+1, top] / scale
    x = below * H[top, top+1] + gap * (gap / scale) + imag(shift) * (imag(shift) / scale)
    y, z = below * (gap + H[top+1, top+1] - real(shift)), below * H[top+2, top+1]
    # The eigenvalues alone depend on nothing outside the block.
    first_row, last_column = isempty(Z) ? (top, bottom) : (1, size(H, 2))
    for k in top:bottom-1
        third = min(k + 2, bottom)
        k > top && ((x, y, z) = (H[k, k-1], H[k+1, k-1], third > k + 1 ? H[third, k-1] : zero(z)))
        iszero(y) && iszero(z) && continue
        β = -copysign(planar_length(x, planar_length(y, z)), x)
        τ, v = (β - x) / β, (y / (x - β), z / (x - β))
        k > top && ((H[k, k-1], H[k+1, k-1], H[third, k-1]) = (β, 0, 0))
        reflect_three_columns!(transpose(H), k:last_column, k, third, v, τ)
        reflect_three_columns!(H, first_row:min(k + 3, bottom), k, third, v, τ)
        reflect_three_columns!(Z, 1:size(Z, 1), k, third, v, τ)
    end
end

# `reflect_columns!` for the reflector `(1, v...)`. For one of two, `third` is the second again, with a weight of 0.
function reflect_three_columns!(A::AbstractMatrix, rows::UnitRange{Int}, k::Int, third::Int, v::Tuple, τ::Real)
    for i in rows
        a, b, c = A[i, k], A[i, k+1], A[i, third]
        weight = τ * (a + v[1] * b + v[2] * c)
        A[i, third], A[i, k+1], A[i, k] = c - weight * v[2], b - weight * v[1], a - weight
    end
end

# Rotates the real 2×2 block at `p` until it is triangular or, with complex eigenvalues, has equal diagonal entries.
function standardize_block!(H::AbstractMatrix{T}, Z::AbstractMatrix, p::Int) where {T}
    q = p + 1
    a, b, c, d = H[p, p], H[p, q], H[q, p], H[q, q]
    opposed = !iszero(b) && signbit(b) != signbit(c)
    (iszero(c) || (a == d && opposed)) && return nothing
    iszero(b) && return rotate_basis!(H, Z, p, q, zero(T), one(T))
    half_gap = (a - d) / 2
    small, large = minmax(abs(b), abs(c))
    scale = max(abs(half_gap), large)
    discriminant = (half_gap / scale) * half_gap + (large / scale) * (opposed ? -small : small)
    if a == d || discriminant >= 4 * eps(T) * scale
        z = half_gap + copysign(sqrt(scale) * sqrt(discriminant), half_gap)
        size = planar_length(c, z)
        rotate_basis!(H, Z, p, q, z / size, c / size)
        H[p, p], H[p, q], H[q, p], H[q, q] = d + z, b - c, 0, d - (large / z) * (opposed ? -small : small)
        return nothing
    end
    size = planar_length(b + c, a - d)
    cosine = sqrt((1 + abs(b + c) / size) / 2)
    rotate_basis!(H, Z, p, q, cosine, flipsign(-half_gap / (size * cosine), b + c))
    H[p, p] = H[q, q] = (H[p, p] + H[q, q]) / 2
    return standardize_block!(H, Z, p)
end

function diagonal_blocks(T::AbstractMatrix)
    blocks, k = UnitRange{Int}[], 1
    while k <= size(T, 1)
        push!(blocks, k < size(T, 1) && !iszero(T[k+1, k]) ? (k:k+1) : (k:k))
        k = last(last(blocks)) + 1
    end
    return blocks
end

function block_eigenvalues(T::AbstractMatrix)
    values = complex(diag(T))
    for block in diagonal_blocks(T)
        length(block) == 2 || continue
        p, q = block
        values[p] = complex(T[p, p], sqrt(abs(T[p, q])) * sqrt(abs(T[q, p])))
        values[q] = conj(values[p])
    end
    return values
end

"The same factorization with the eigenvalues that `select` marks moved to the top left."
ordschur(F::Schur, select::AbstractVector{Bool}) = ordschur!(deepcopy(F), select)

function ordschur!(F::Schur, select::AbstractVector{Bool})
    move_selected_blocks!((upper, lower) -> swap_blocks!(F.T, F.Z, upper, lower), F.T, select)
    copyto!(F.values, block_eigenvalues(F.T))
    return F
end

# `swap!` exchanges two neighbouring diagonal blocks of `T`.
function move_selected_blocks!(swap!, T::AbstractMatrix, select::AbstractVector{Bool})
    length(select) == size(T, 1) || throw(DimensionMismatch("select must have one entry for each eigenvalue"))
    settled = 0
    for block in diagonal_blocks(T)
        any(select[block]) || continue
        start = first(block)
        while start > settled + 1
            above = (start > settled + 2 && !iszero(T[start-1, start-2]) ? start - 2 : start - 1):start-1
            swap!(above, start:start+length(block)-1)
            start = first(above)
        end
        settled += length(block)
    end
end

# Changes to a basis that starts with the invariant subspace of the lower block.
function swap_blocks!(T::AbstractMatrix, Z::AbstractMatrix, upper::UnitRange{Int}, lower::UnitRange{Int})
    T[upper, upper] == T[lower, lower] && return nothing
    Q = collect(qr([sylvester(T[upper, upper], -T[lower, lower], T[upper, lower]); I]).Q)
    both, split = first(upper):last(lower), first(upper) + length(lower)
    T[both, :] = adjoint(Q) * T[both, :]
    T[:, both], Z[:, both] = T[:, both] * Q, Z[:, both] * Q
    T[split:last(both), first(both):split-1] .= 0
    length(lower) == 2 && standardize_block!(T, Z, first(both))
    length(upper) == 2 && standardize_block!(T, Z, split)
    return nothing
end

"The `X` for which `A X + X B + C` is zero."
function sylvester(A::AbstractMatrix, B::AbstractMatrix, C::AbstractMatrix)
    (R, U), (S, V) = complex_schur(A), complex_schur(B)
    Y = -(adjoint(U) * C * V)
    for j in axes(Y, 2)
        Y[:, j] = UpperTriangular(R + S[j, j] * I) \ (Y[:, j] - Y[:, 1:j-1] * S[1:j-1, j])
    end
    X = U * Y * adjoint(V)
    return promote_eltype(A, B, C) <: Real ? real(X) : X
end

sylvester(a::Number, b::Number, c::Number) = -c / (a + b)

"The `X` for which `A X + X A' + C` is zero."
lyap(A::Union{Number,AbstractMatrix}, C::Union{Number,AbstractMatrix}) = sylvester(A, adjoint(A), C)
