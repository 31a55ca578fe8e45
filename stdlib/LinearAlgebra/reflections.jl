# The orthogonal transformations that factorizations are made of: Householder reflections and Givens rotations.
# Their signs follow LAPACK's conventions, on which the signs of the factors depend.

export givens, rotate!, reflect!

"Overwrites `x` with `(β, v[2:end])` and returns `τ`, where `(I - τ v v')' x` is a real `β` followed by zeros."
function reflector!(x::AbstractVector{T}) where {T}
    isempty(x) && return zero(T)
    head, others = x[1], view(x, 2:length(x))
    size = norm(others)
    isreal(head) && iszero(size) && return zero(T)
    β = -convert(real(T), copysign(planar_length(abs(head), size), real(head)))
    β isa HardwareFloat && abs(β) < floatmin(β) / eps(one(β)) && return invokelatest(tiny_reflector!, x)::T
    others .*= inv(head - β)
    x[1] = β
    return (β - head) / β
end

# Numbers near the least have lost digits, and their reciprocals overflow.
function tiny_reflector!(x::AbstractVector{T}) where {T}
    lift = inv(eps(real(T)))^2
    τ = reflector!(x .*= lift)
    x[1] /= lift
    return τ
end

function planar_length(x::Real, y::Real)
    small, large = minmax(abs(x), abs(y))
    return iszero(small) ? large : large * sqrt(1 + (small / large)^2)
end

# The `v` that `reflector!` left in column `j`, from row `top` down.
stored_reflector(A::AbstractMatrix, top::Int, j::Int) = setindex!(A[top:end, j], one(eltype(A)), 1)

# `B[top:..., columns] = (I - τ v v') * B[top:..., columns]`
function reflect_rows!(B::AbstractMatrix, top::Int, columns::AbstractUnitRange, v::Vector, τ)
    iszero(τ) && return B
    if B isa Matrix && is_for_kernel(B) && have_windows(B, v)
        kernel(:reflect, view(B, top:top+length(v)-1, columns), v, eltype(B)[τ])
        return B
    end
    for j in columns
        start = top + (j - 1) * size(B, 1)
        subtract_scaled!(B, start, v, 1, length(v), τ * span_dot(v, 1, B, start, length(v)))
    end
    return B
end

# `B[1:height, left:...] = B[1:height, left:...] * (I - τ v v')`
function reflect_columns!(B::AbstractMatrix, left::Int, height::Int, v::Vector, τ)
    iszero(τ) && return B
    if B isa Matrix && is_for_kernel(B) && have_windows(B, v)
        kernel(:reflect, transpose(view(B, 1:height, left:left+length(v)-1)), conj(v), eltype(B)[τ])
        return B
    end
    weights = zeros(eltype(B), height)
    for k in eachindex(v)
        subtract_scaled!(weights, 1, B, 1 + (left + k - 2) * size(B, 1), height, -v[k])
    end
    for k in eachindex(v)
        subtract_scaled!(B, 1 + (left + k - 2) * size(B, 1), weights, 1, height, τ * conj(v[k]))
    end
    return B
end

# The dot product of `n` elements of each array, from those linear positions on.
function span_dot(x::AbstractArray, i::Int, y::AbstractArray, j::Int, n::Int)
    total = zero(promote_eltype(x, y))
    for k in 0:n-1
        total += conj(x[i+k]) * y[j+k]
    end
    return total
end

# Takes `factor` times the `n` elements of `x` from linear position `from` on, from those of `y` from `to` on.
function subtract_scaled!(y::AbstractArray, to::Int, x::AbstractArray, from::Int, n::Int, factor)
    for k in 0:n-1
        y[to+k] -= x[from+k] * factor
    end
    return y
end

reflectorApply!(x::AbstractVector, τ::Number, A::AbstractVecOrMat) =
    isempty(x) ? A :
    (reflect_rows!(as_matrix(A), 1, axes(A, 2), setindex!(collect(x), one(eltype(x)), 1), conj(τ)); A)

"`(c, s, r)` such that `[c s; -conj(s) c] * [f, g]` is `[r, 0]`, with `c` real."
function givensAlgorithm(f::T, g::T) where {T<:Number}
    iszero(g) && return (one(real(T)), zero(T), f)
    iszero(f) && return (zero(real(T)), conj(sign(g)), T(abs(g)))
    squares = abs2(f) + abs2(g)
    size = floatmin(squares) < squares < Inf ? sqrt(squares) : hypot(abs(f), abs(g))
    r = sign(f) * size
    return (abs(f) / size, conj(g / r), r)
end

# Rows `p` and `q` become `[c s; -conj(s) c]` times what they were.
function rotate_rows!(A::AbstractVecOrMat, p::Int, q::Int, c, s)
    for j in 1:size(A, 2)
        x, y = A[p, j], A[q, j]
        A[p, j], A[q, j] = c * x + s * y, c * y - conj(s) * x
    end
    return A
end

# Multiplies from the right by the adjoint of that rotation.
function rotate_columns!(A::AbstractMatrix, p::Int, q::Int, c, s)
    for i in 1:size(A, 1)
        x, y = A[i, p], A[i, q]
        A[i, p], A[i, q] = c * x + conj(s) * y, c * y - s * x
    end
    return A
end

# Replaces `A` with `G A G'` and `Z` with `Z G'`, so that `Z A Z'` stays what it was.
function rotate_basis!(A::AbstractMatrix, Z::AbstractMatrix, p::Int, q::Int, c, s)
    rotate_rows!(rotate_columns!(A, p, q, c, s), p, q, c, s)
    rotate_columns!(Z, p, q, c, s)
    return nothing
end

abstract type AbstractRotation{T} end

struct Givens{T} <: AbstractRotation{T}
    i1::Int
    i2::Int
    c::T
    s::T
end

"The rotation `G` in the plane of `i1` and `i2` that takes `f` and `g` there to `r` and zero, as `(G, r)`."
function givens(f::Number, g::Number, i1::Integer, i2::Integer)
    i1 == i2 && throw(ArgumentError("Indices must be distinct."))
    c, s, r = givensAlgorithm(float.(promote(f, g))...)
    return (i1 < i2 ? Givens(Int(i1), Int(i2), promote(c, s)...) : Givens(Int(i2), Int(i1), promote(c, -conj(s))...), r)
end

givens(x::AbstractVector, i1::Integer, i2::Integer) = givens(x[i1], x[i2], i1, i2)
givens(A::AbstractMatrix, i1::Integer, i2::Integer, j::Integer) = givens(A[i1, j], A[i2, j], i1, i2)

Base.adjoint(G::Givens) = Givens(G.i1, G.i2, conj(G.c), -G.s)
Base.getindex(G::Givens, i::Integer, j::Integer) =
    i == j ? (i == G.i1 || i == G.i2 ? G.c : one(G.c)) :
    (i, j) == (G.i1, G.i2) ? G.s : (j, i) == (G.i1, G.i2) ? -conj(G.s) : zero(G.s)

function check_plane(G::Givens, n::Integer)
    G.i2 <= n || throw(DimensionMismatch("column indices for rotation are outside the matrix"))
    return nothing
end

lmul!(G::Givens, A::AbstractVecOrMat) = (check_plane(G, size(A, 1)); rotate_rows!(A, G.i1, G.i2, G.c, G.s))
rmul!(A::AbstractMatrix, G::Givens) = (check_plane(G, size(A, 2)); rotate_columns!(A, G.i1, G.i2, G.c, -G.s))
Base.:*(R::AbstractRotation{T}, A::AbstractVecOrMat) where {T} = lmul!(R, Array{promote_type(T, eltype(A))}(A))
Base.:*(A::AbstractMatrix, R::AbstractRotation{T}) where {T} = rmul!(Array{promote_type(T, eltype(A))}(A), R)

# Rotations to apply one after the other.
struct Rotation{T} <: AbstractRotation{T}
    rotations::Vector{Givens{T}}
end

steps_of(R::AbstractRotation) = R isa Givens ? [R] : R.rotations

Base.:*(R::AbstractRotation{T}, S::AbstractRotation{T}) where {T} = Rotation{T}([steps_of(S); steps_of(R)])
Base.adjoint(R::Rotation{T}) where {T} = Rotation{T}(reverse!(map(adjoint, R.rotations)))
lmul!(R::Rotation, A::AbstractVecOrMat) = foldl((B, G) -> lmul!(G, B), R.rotations; init=A)
lmul!(G::Givens, R::Rotation) = (push!(R.rotations, G); R)
rmul!(R::Rotation, G::Givens) = (pushfirst!(R.rotations, G); R)
Base.copy(R::Rotation) = Rotation(copy(R.rotations))
rmul!(A::AbstractMatrix, R::Rotation) = foldl(rmul!, reverse(R.rotations); init=A)

function rotate!(x::AbstractVector, y::AbstractVector, c, s)
    check_same_length(x, y)
    for (i, j) in zip(eachindex(x), eachindex(y))
        x[i], y[j] = c * x[i] + s * y[j], c * y[j] - conj(s) * x[i]
    end
    return (x, y)
end

reflect!(x::AbstractVector, y::AbstractVector, c, s) = (rotate!(x, y, c, s); y .= .-y; (x, y))
