# Making sparse arrays.

import LinearAlgebra: UniformScaling
import Random: AbstractRNG, default_rng, randsubseq

export sparse, sparsevec, spzeros, spdiagm, sprand, sprandn, blockdiag

spzeros(::Type{T}, m::Integer, n::Integer) where {T} = sparse(Int[], Int[], T[], m, n)
spzeros(::Type{T}, n::Integer) where {T} = sparsevec(Int[], T[], n)
spzeros(::Type{T}, dims::Tuple) where {T} = spzeros(T, dims...)
spzeros(dims::Union{Integer,Tuple}...) = spzeros(Float64, dims...)

default_combine(values) = eltype(values) === Bool ? (|) : (+)

"""
    sparse(rows, columns, values, [m, n, combine])
    sparse(A)

The matrix with `values[k]` at `(rows[k], columns[k])`. Values for one place are added, or given to `combine`.
"""
function sparse(rows::AbstractVector{<:Integer}, columns::AbstractVector{<:Integer}, values::AbstractVector,
                m::Integer=maximum(rows; init=0), n::Integer=maximum(columns; init=0),
                combine::Function=default_combine(values))
    length(rows) == length(columns) == length(values) ||
        throw(ArgumentError("the first three arguments' lengths must match"))
    m >= 0 && n >= 0 || throw(ArgumentError("invalid Array dimensions"))
    all(in(1:m), rows) || throw(ArgumentError("row indices I[k] must satisfy 1 <= I[k] <= m"))
    all(in(1:n), columns) || throw(ArgumentError("column indices J[k] must satisfy 1 <= J[k] <= n"))
    I = promote_type(eltype(rows), eltype(columns))
    counts, rowval, nzval = zeros(I, n + 1), I[], eltype(values)[]
    counts[1] = 1
    for k in sortperm(collect(zip(columns, rows)))
        if counts[columns[k]+1] > 0 && last(rowval) == rows[k]
            nzval[end] = combine(nzval[end], values[k])
        else
            push!(rowval, rows[k])
            push!(nzval, values[k])
            counts[columns[k]+1] += 1
        end
    end
    return SparseMatrixCSC(m, n, accumulate(+, counts), rowval, nzval)
end

sparse(rows::AbstractVector{<:Integer}, columns::AbstractVector{<:Integer}, value::Number, more...) =
    sparse(rows, columns, fill(value, length(rows)), more...)

function sparse(A::AbstractMatrix)
    places = findall(!iszero, A)
    return sparse(Int[i[1] for i in places], Int[i[2] for i in places], eltype(A)[A[i] for i in places], size(A)...)
end

sparse(x::AbstractVector) = sparsevec(x)
sparse(A::Sparse) = copy(A)
sparse(J::UniformScaling, m::Integer, n::Integer) = dropzeros!(spdiagm(m, n, fill(J.λ, min(m, n))))

"The vector with `values[k]` at `indices[k]`, or with the entries of a dictionary or an array."
function sparsevec(indices::AbstractVector{<:Integer}, values::Union{Number,AbstractVector},
                   n::Integer=maximum(indices; init=0), combine::Function=default_combine(values))
    return sparse(indices, ones(eltype(indices), length(indices)), values, n, 1, combine)[:, 1]
end

sparsevec(entries::AbstractDict, n::Integer...) = sparsevec(collect(keys(entries)), collect(values(entries)), n...)
sparsevec(A::AbstractArray) = sparse(reshape(A, length(A), 1))[:, 1]

retyped(A::SparseMatrixCSC, T::Type, I::Type) = SparseMatrixCSC{T,I}(A.m, A.n, A.colptr, A.rowval, A.nzval)
retyped(x::SparseVector, T::Type, I::Type) = SparseVector{T,I}(x.n, x.nzind, x.nzval)

for (S, Dense) in ((:SparseMatrixCSC, :AbstractMatrix), (:SparseVector, :AbstractVector))
    @eval $S(A::$Dense) = sparse(A)
    @eval $S{T}(A::$Dense) where {T} = $S{T,Int}(A)
    @eval $S{T,I}(A::$Dense) where {T,I} = retyped(sparse(A), T, I)
    @eval Base.convert(::Type{S}, A::$Dense) where {S<:$S} = A isa S ? A : S(A)
end

"The matrix with the given diagonals, each as `offset => values`."
function spdiagm(m::Integer, n::Integer, diagonals::Pair{<:Integer,<:AbstractVector}...)
    rows = Int[i + max(-k, 0) for (k, values) in diagonals for i in 1:length(values)]
    columns = Int[i + max(k, 0) for (k, values) in diagonals for i in 1:length(values)]
    return sparse(rows, columns, collect(vcat(map(last, diagonals)...)), m, n)
end

function spdiagm(diagonals::Pair{<:Integer,<:AbstractVector}...)
    n = maximum(d -> length(d.second) + abs(d.first), diagonals; init=0)
    return spdiagm(n, n, diagonals...)
end

spdiagm(values::AbstractVector) = spdiagm(0 => values)
spdiagm(m::Integer, n::Integer, values::AbstractVector) = spdiagm(m, n, 0 => values)

# The blocks one after another, each below the last if `down`, and to the right of it if `across`.
function joined(blocks::Tuple, down::Bool, across::Bool)
    rows, columns, values = Int[], Int[], promote_eltype(blocks...)[]
    m = n = 0
    for block in blocks
        (down || size(block, 1) == size(blocks[1], 1)) && (across || size(block, 2) == size(blocks[1], 2)) ||
            throw(DimensionMismatch("cannot concatenate blocks of sizes $(map(size, blocks))"))
        append!(rows, rowvals(block) .+ down * m)
        append!(columns, stored_columns(block) .+ across * n)
        append!(values, block.nzval)
        m, n = down * m + size(block, 1), across * n + size(block, 2)
    end
    return sparse(rows, columns, values, m, n)
end

blockdiag(blocks::SparseMatrixCSC...) = joined(blocks, true, true)
Base.hcat(A::Sparse, more::Sparse...) = joined((A, more...), false, true)
Base.vcat(A::SparseMatrixCSC, more::SparseMatrixCSC...) = joined((A, more...), true, false)

# `shape` is the dimensions, and then the probability that an element is stored.
function random_sparse(draw, rng::AbstractRNG, T::Type, shape::Tuple)
    dims, density = front(shape), last(shape)
    places = randsubseq(rng, 1:prod(dims), density)
    values = T === Bool ? fill(true, length(places)) : draw(rng, T, length(places))
    length(dims) == 1 && return sparsevec(places, values, dims...)
    return sparse(mod1.(places, dims[1]), cld.(places, dims[1]), values, dims...)
end

for (name, draw) in ((:sprand, :rand), (:sprandn, :randn))
    @eval $name(rng::AbstractRNG, T::Type, shape::Real...) = random_sparse($draw, rng, T, shape)
    @eval $name(rng::AbstractRNG, n::Integer, shape::Real...) = $name(rng, Float64, n, shape...)
    @eval $name(T_or_n::Union{Type,Integer}, shape::Real...) = $name(default_rng(), T_or_n, shape...)
end
