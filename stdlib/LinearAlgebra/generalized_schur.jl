# The Schur form of two matrices, `A = Q S Z'` and `B = Q T Z'`, by the QZ iteration of Moler and Stewart, and from it
# the solutions of `A v = λ B v`. `T` is upper triangular, and `S` is as in the Schur form of one matrix.

export GeneralizedSchur

# The eigenvalues are `α ./ β`, so an infinite one has a `β` of zero.
struct GeneralizedSchur{Ty,M<:AbstractMatrix,A<:AbstractVector,B<:AbstractVector{Ty}} <: Factorization{Ty}
    S::M
    T::M
    α::A
    β::B
    Q::M
    Z::M
end

function Base.getproperty(F::GeneralizedSchur, name::Symbol)
    name === :values && return getfield(F, :α) ./ getfield(F, :β)
    return getfield(F, name === :alpha ? :α : name === :beta ? :β : name === :left ? :Q : name === :right ? :Z : name)
end

parts(::GeneralizedSchur) = (:S, :T, :Q, :Z, :α, :β)
public_properties(::GeneralizedSchur) = (:values, :left, :right, fieldnames(GeneralizedSchur)...)
Base.size(F::GeneralizedSchur) = size(F.S)
Base.show(io::IO, ::MIME{Symbol("text/plain")}, F::GeneralizedSchur) =
    show_parts(io, F, "S factor" => F.S, "T factor" => F.T, "Q factor" => F.Q, "Z factor" => F.Z, "α" => F.α,
               "β" => F.β)

schur!(A::AbstractMatrix, B::AbstractMatrix) = schur(A, B)

function schur!(A::Matrix{T}, B::Matrix{T}) where {T<:BlasFloat}
    F = schur(A, B)
    return GeneralizedSchur(copyto!(A, F.S), copyto!(B, F.T), F.α, F.β, F.Q, F.Z)
end

function schur(A::AbstractMatrix, B::AbstractMatrix)
    n = checksquare(A)
    checksquare(B) == n || throw(DimensionMismatch("dimensions of A, $(size(A)), and B, $(size(B)), must match"))
    S, T = float(working_copy(A, B)), float(working_copy(B, A))
    check_finite(S), check_finite(T)
    start = qr!(T)
    Q = collect(start.Q)
    F = GeneralizedSchur(lmul!(start.Q', S), start.R, zeros(complex(eltype(S)), n), zeros(eltype(S), n), Q, one(Q))
    for j in 1:n-2, i in n:-1:j+2
        eliminate_by_rows!(F, F.S, i, j)
        eliminate_by_columns!(F, F.T, i, i - 1)
    end
    return read_eigenvalues!(iterate_qz!(F))
end

# Rotates rows `i - 1` and `i` of both matrices in the way that takes `(f, g)` to `(r, 0)`, and returns `r`.
function rotate_pencil_rows!(F::GeneralizedSchur, i::Int, f::Number, g::Number)
    c, s, r = givensAlgorithm(f, g)
    rotate_rows!(F.S, i - 1, i, c, s), rotate_rows!(F.T, i - 1, i, c, s), rotate_columns!(F.Q, i - 1, i, c, s)
    return r
end

# These zero `X[i, j]`, where `X` is `F.S` or `F.T`, against the element above it or to its right.
function eliminate_by_rows!(F::GeneralizedSchur, X::Matrix, i::Int, j::Int)
    rotate_pencil_rows!(F, i, X[i-1, j], X[i, j])
    X[i, j] = 0
    return nothing
end

function eliminate_by_columns!(F::GeneralizedSchur, X::Matrix, i::Int, j::Int)
    c, s, _ = givensAlgorithm(conj(X[i, j+1]), conj(X[i, j]))
    foreach(Y -> rotate_columns!(Y, j + 1, j, c, s), (F.S, F.T, F.Z))
    X[i, j] = 0
    return nothing
end

function iterate_qz!(F::GeneralizedSchur{E}) where {E}
    (; S, T) = F
    S_noise, T_noise = eps(real(E)) * norm(S), eps(real(E)) * norm(T)
    bottom, attempts = size(S, 1), 0
    while bottom > 0
        top = bottom
        while top > 1 && abs(S[top, top-1]) > S_noise
            top -= 1
        end
        top > 1 && (S[top, top-1] = 0)
        infinite = findlast(k -> abs(T[k, k]) <= T_noise, top:bottom)
        infinite === nothing || split_infinite_eigenvalue!(F, top, top + infinite - 1, bottom)
        shift = infinite === nothing && top < bottom ? block_eigenvalue(F, bottom - 1) : zero(complex(E))
        is_pair = E <: Real && !isreal(shift)
        if infinite !== nothing || top == bottom || (is_pair && top == bottom - 1)
            bottom, attempts = bottom - 1 - is_pair, 0
            continue
        end
        (attempts += 1) > 30 * max(10, size(S, 1)) && throw(LAPACKException(bottom))
        # A shift that is off the mark now and then breaks cycles.
        attempts % 10 == 0 && (shift += abs(S[bottom, bottom-1] / T[bottom-1, bottom-1]) * 3 / 4)
        qz_sweep!(F, top, bottom, is_pair ? paired_shift_column(F, top, shift) :
                  [S[top, top] - (E <: Real ? real(shift) : shift) * T[top, top], S[top+1, top]])
    end
    return F
end

# Moves the zero at `T[k, k]` down to `bottom`, and cuts it off there.
function split_infinite_eigenvalue!(F::GeneralizedSchur, top::Int, k::Int, bottom::Int)
    F.T[k, k] = 0
    for j in k:bottom-1
        eliminate_by_rows!(F, F.T, j + 1, j + 1)
        j > top && eliminate_by_columns!(F, F.S, j + 1, j - 1)
    end
    top < bottom && eliminate_by_columns!(F, F.S, bottom, bottom - 1)
    return nothing
end

# Of the eigenvalues of the 2×2 block at `p`, the one that is nearer to what its last element alone gives.
function block_eigenvalue(F::GeneralizedSchur, p::Int)
    M = UpperTriangular(F.T[p:p+1, p:p+1]) \ F.S[p:p+1, p:p+1]
    return iszero(M) ? complex(M[1]) : wilkinson_shift(M, 2)
end

# The first column of `(M - shift) * (M - conj(shift))`, where `M` is `S / T` from `top` on.
function paired_shift_column(F::GeneralizedSchur, top::Int, shift::Complex)
    M = F.S[top:top+2, top:top+1] / UpperTriangular(F.T[top:top+1, top:top+1])
    return M * M[1:2, 1] - 2 * real(shift) * M[:, 1] + [abs2(shift), 0, 0]
end

# Takes `column` to a multiple of the first unit vector, and chases the bulge that this makes out at `bottom`.
function qz_sweep!(F::GeneralizedSchur, top::Int, bottom::Int, column::Vector)
    for k in top:bottom-1, i in min(k + length(column) - 1, bottom):-1:k+1
        if k == top
            column[i-top] = rotate_pencil_rows!(F, i, column[i-top], column[i-top+1])
        else
            eliminate_by_rows!(F, F.S, i, k - 1)
        end
        eliminate_by_columns!(F, F.T, i, i - 1)
    end
end

# Makes `T` diagonal where `S` has the 2×2 block at `p`, as it is in LAPACK's form.
function standardize_pair!(F::GeneralizedSchur{<:Real}, p::Int)
    q = p + 1
    larger, smaller, left, right = triangle_svd(F.T[p, p], F.T[p, q], F.T[q, q])
    larger < 0 && ((larger, smaller, right) = (-larger, -smaller, .-right))
    rotate_rows!(F.S, p, q, left...), rotate_rows!(F.T, p, q, left...), rotate_columns!(F.Q, p, q, left...)
    foreach(X -> rotate_columns!(X, p, q, right...), (F.S, F.T, F.Z))
    F.T[p:q, p:q] = [larger 0; 0 smaller]
    return nothing
end

# Makes the diagonal of `T` real and not negative, and fills in `α` and `β`.
function read_eigenvalues!(F::GeneralizedSchur)
    foreach(block -> length(block) == 2 && standardize_pair!(F, first(block)), diagonal_blocks(F.S))
    for k in axes(F.T, 1)
        phase = iszero(F.T[k, k]) ? one(eltype(F)) : conj(sign(F.T[k, k]))
        foreach(X -> X[:, k] .*= phase, (F.S, F.T, F.Z))
        F.T[k, k] = real(F.T[k, k])
        F.α[k], F.β[k] = F.S[k, k], F.T[k, k]
    end
    triu!(F.S, -1), triu!(F.T)
    for block in diagonal_blocks(F.S)
        length(block) == 2 || continue
        p, q = block
        λ = block_eigenvalue(F, p)
        F.β[q] = F.β[p]
        F.α[p] = complex(real(λ), abs(imag(λ))) * F.β[p]
        F.α[q] = conj(F.α[p])
    end
    return F
end

ordschur(F::GeneralizedSchur, select::AbstractVector{Bool}) = ordschur!(deepcopy(F), select)

function ordschur!(F::GeneralizedSchur, select::AbstractVector{Bool})
    move_selected_blocks!((upper, lower) -> swap_pencil_blocks!(F, upper, lower), F.S, select)
    return read_eigenvalues!(F)
end

# Solves `X[upper, upper] R - L X[lower, lower] = X[upper, lower]` for both matrices, which gives the new bases.
function swap_pencil_blocks!(F::GeneralizedSchur, upper::UnitRange{Int}, lower::UnitRange{Int})
    m, n = length(upper), length(lower)
    equations(X) = [kron(Matrix(I, n, n), X[upper, upper]) kron(-transpose(X[lower, lower]), Matrix(I, m, m))]
    solution = [equations(F.S); equations(F.T)] \ [vec(F.S[upper, lower]); vec(F.T[upper, lower])]
    Z, Q = (collect(qr([-reshape(half, m, n); I]).Q) for half in Iterators.partition(solution, m * n))
    both, split = first(upper):last(lower), first(upper) + n
    for X in (F.S, F.T)
        X[both, :] = Q' * X[both, :]
        X[:, both] *= Z
        X[split:last(both), first(both):split-1] .= 0
    end
    F.Q[:, both] *= Q
    F.Z[:, both] *= Z
    n == 2 && eliminate_by_rows!(F, F.T, first(both) + 1, first(both))
    m == 2 && eliminate_by_rows!(F, F.T, split + 1, split)
    return nothing
end

function pencil_eigenvalues(F::GeneralizedSchur{E}) where {E}
    E <: Real || return F.values
    return isreal(F.α) ? real(F.α) ./ F.β :
        complex.(real(F.α) ./ F.β, [iszero(β) ? β : imag(α) / β for (α, β) in zip(F.α, F.β)])
end

# By substitution upwards in `β S - α T`. The largest element of each vector has a `pivot_size` of 1.
function pencil_eigenvectors(F::GeneralizedSchur{E}) where {E}
    α = E <: Real && isreal(F.α) ? real(F.α) : F.α
    X, blocks = zeros(eltype(α), size(F)), diagonal_blocks(F.S)
    for (b, block) in enumerate(blocks)
        p, q = first(block), last(block)
        M, x = F.β[p] * F.S[1:q, 1:q] - α[p] * F.T[1:q, 1:q], view(X, 1:q, p)
        # Equal eigenvalues are held apart by rounding noise.
        noise = max(eps(real(E)) * norm(M), floatmin(real(E)))
        x[block] .= p == q ? (1,) :
                    pivot_size(M[q, p]) >= pivot_size(M[q, q]) ? (-M[q, q] / M[q, p], 1) : (1, -M[q, p] / M[q, q])
        for above in view(blocks, b-1:-1:1)
            pivot = M[above, above]
            minimum(svdvals(pivot)) < noise && (pivot += noise * I)
            x[above] = pivot \ -(M[above, last(above)+1:q] * x[last(above)+1:q])
            x ./= max(1, maximum(abs, x))
        end
    end
    # A sum that starts from its first term, and not from zero, keeps the signs that zeros have in Julia.
    vectors = eltype(X)[sum(k -> F.Z[i, k] * X[k, j], 1:min(j + 1, size(X, 1))) for i in axes(X, 1), j in axes(X, 2)]
    vectors ./= maximum(pivot_size, vectors; dims=1, init=zero(real(E)))
    for block in filter(block -> length(block) == 2, blocks)
        vectors[:, last(block)] = conj(vectors[:, first(block)])
    end
    return vectors
end
