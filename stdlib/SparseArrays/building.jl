# Making sparse arrays.

import LinearAlgebra: band
import Random: AbstractRNG, default_rng, randsubseq

export sparse, sparsevec, spzeros, spdiagm, sprand, sprandn, blockdiag, sparse_hcat, sparse_vcat, sparse_hvcat

spzeros(::Type{T}, m::Integer, n::Integer) where {T} = sparse(Int[], Int[], T[], m, n)
spzeros(::Type{T}, n::Integer) where {T} = sparsevec(Int[], T[], n)
spzeros(::Type{T}, dims::Tuple) where {T} = spzeros(T, dims...)
spzeros(::Type{T}, ::Type{I}, dims...) where {T,I} = retyped(spzeros(T, dims...), T, I)
spzeros(::Type{T}, rows::AbstractVector, columns::AbstractVector, dims::Integer...) where {T} =
    sparse(rows, columns, zeros(T, length(rows)), dims...)
spzeros(rows::AbstractVector, columns::AbstractVector, dims::Integer...) = spzeros(Float64, rows, columns, dims...)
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
    for k in in_order_of(columns, Int(n), in_order_of(rows, Int(m), eachindex(rows)))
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

# Sorts `places` by their `keys`, which are at most `largest`, and keeps the order of equal ones.
function in_order_of(keys::AbstractVector{<:Integer}, largest::Int, places::AbstractVector{Int})
    largest > 8 * length(places) && return sort(places; by=k -> keys[k])
    next, sorted = zeros(Int, largest + 1), Vector{Int}(undef, length(places))
    next[1] = 1
    for k in places
        next[keys[k]+1] += 1
    end
    cumsum!(next, next)
    for k in places
        sorted[next[keys[k]]] = k
        next[keys[k]] += 1
    end
    return sorted
end

function sparse(rows::AbstractVector, columns::AbstractVector, values::Union{Number,AbstractVector}, more...)
    each = values isa Number ? fill(values, length(rows)) : values
    converted = (integer_indices(rows), integer_indices(columns), each)
    converted === (rows, columns, values) && throw(MethodError(sparse, (converted..., more...)))
    return sparse(converted..., more...)
end

integer_indices(indices::AbstractVector) = eltype(indices) <: Integer ? indices : collect(Int, indices)

# The array whose column `j` has the nonzero ones among `entries(j)`, which are `(row, value)` in ascending rows.
function from_columns(entries, ::Type{T}, dims::Tuple) where {T}
    colptr, rowval, nzval = Int[1], Int[], T[]
    for j in 1:get(dims, 2, 1)
        for (i, value) in entries(j)
            is_zero_number(value) || (push!(rowval, i); push!(nzval, value))
        end
        push!(colptr, length(rowval) + 1)
    end
    return length(dims) == 1 ? SparseVector(dims[1], rowval, nzval) : SparseMatrixCSC(dims..., colptr, rowval, nzval)
end

sparse(A::AbstractMatrix) = from_columns(j -> ((i, A[i, j]) for i in stored_rows(A, j)), eltype(A), size(A))

# As in Julia, only a `Diagonal` loses its zeros.
function sparse(A::Banded{T}) where {T<:Number}
    n, above, below = size(A, 1), band(A, 1), band(A, -1)
    colptr, rowval, nzval = ones(Int, n + 1), Vector{Int}(undef, 3n), Vector{T}(undef, 3n)
    k = 1
    for j in 1:n
        for i in stored_rows(A, j)
            value = i < j ? above[i] : i > j ? below[j] : band(A, 0)[j]
            rowval[k], nzval[k] = i, value
            k += !(A isa Diagonal && iszero(value))
        end
        colptr[j+1] = k
    end
    return SparseMatrixCSC(n, n, colptr, resize!(rowval, k - 1), resize!(nzval, k - 1))
end

function sparse(A::HermOrSym{<:Any,<:SparseMatrixCSC})
    side = A.uplo == 'U' ? triu(A.data, 1) : tril(A.data, -1)
    return side + copy(A isa Hermitian ? adjoint(side) : transpose(side)) + spdiagm([A[i, i] for i in axes(A, 1)])
end

sparse(A::UpperTriangular{<:Any,<:SparseMatrixCSC}) = triu(A.data)
sparse(A::LowerTriangular{<:Any,<:SparseMatrixCSC}) = tril(A.data)

unwrapped(A::Wrapped) = sparse(A)

sparse(x::AbstractVector) = sparsevec(x)
sparse(A::Sparse) = copy(A)
sparse(J::UniformScaling, m::Integer, n::Integer) = dropzeros!(spdiagm(m, n, fill(J.λ, min(m, n))))

sparse(J::UniformScaling, dims::Tuple{Integer,Integer}) = sparse(J, dims...)
(::Type{S})(J::UniformScaling, dims...) where {S<:SparseMatrixCSC} = S(sparse(J, dims...))

"The vector with `values[k]` at `indices[k]`, or with the entries of a dictionary or an array."
function sparsevec(indices::AbstractVector, values::Union{Number,AbstractVector},
                   n::Integer=maximum(indices; init=0), combine::Function=default_combine(values))
    return sparse(indices, ones(eltype(integer_indices(indices)), length(indices)), values, n, 1, combine)[:, 1]
end

sparsevec(entries::AbstractDict, n::Integer...) = sparsevec(collect(keys(entries)), collect(values(entries)), n...)
sparsevec(A::AbstractArray) = sparse(reshape(A, length(A), 1))[:, 1]

SparseMatrixCSC(x::SparseVector) = copy(as_column(x))

retyped(A::SparseMatrixCSC, T::Type, I::Type) = SparseMatrixCSC{T,I}(size(A)..., getcolptr(A), rowvals(A), nonzeros(A))
retyped(x::SparseVector, T::Type, I::Type) = SparseVector{T,I}(length(x), nonzeroinds(x), nonzeros(x))

for (S, Dense) in ((:SparseMatrixCSC, :AbstractMatrix), (:SparseVector, :AbstractVector))
    @eval $S(A::$Dense) = sparse(A)
    @eval $S{T}(A::$Dense) where {T} = $S{T,Int}(A)
    @eval $S{T,I}(A::$Dense) where {T,I} = retyped(sparse(A), T, I)
    @eval $S{T,I}(::UndefInitializer, dims...) where {T,I} = spzeros(T, I, dims...)
    @eval Base.convert(::Type{S}, A::$Dense) where {S<:$S} = A isa S ? A : S(A)
end

"The matrix with the given diagonals, each as `offset => values`."
function spdiagm(m::Integer, n::Integer, diagonals::Pair{<:Integer,<:AbstractVector}...)
    places(values::AbstractVector) = values isa Sparse ? rowvals(values) : 1:length(values)
    rows = Int[i + max(-k, 0) for (k, values) in diagonals for i in places(values)]
    columns = Int[i + max(k, 0) for (k, values) in diagonals for i in places(values)]
    return sparse(rows, columns, collect(vcat(map(stored_values ∘ last, diagonals)...)), m, n)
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
        append!(values, nonzeros(block))
        m, n = down * m + size(block, 1), across * n + size(block, 2)
    end
    return sparse(rows, columns, values, m, n)
end

blockdiag(blocks::SparseMatrixCSC...) = joined(blocks, true, true)

as_sparse_block(x) = x isa UniformScaling || x isa Sparse ? x : sparse(x isa AbstractArray ? x : [x])

sparse_hcat(blocks...) = hcat(map(as_sparse_block, blocks)...)
sparse_vcat(blocks...) = vcat(map(as_sparse_block, blocks)...)
sparse_hvcat(rows::Tuple{Vararg{Int}}, blocks...) = hvcat(rows, map(as_sparse_block, blocks)...)

# Any sparse block makes the whole sparse.
Base.joins_specially(::Union{Sparse,Flipped}) = true

function Base.join_specially(::Union{Sparse,Flipped}, ::Type{T}, blocks, dim::Int) where {T}
    parts = Tuple(as_sparse_block(x) for x in blocks)
    whole = retyped(joined(parts, dim == 1, dim == 2), T, Int)
    return dim == 1 && all(x -> x isa SparseVector, parts) ? whole[:, 1] : whole
end

# The arguments are the dimensions, the probability that an element is stored, and perhaps a function that makes values.
function random_sparse(draw, rng::AbstractRNG, T::Type, arguments::Tuple)
    shape = filter(x -> x isa Real, arguments)
    dims, density = as_dims(front(shape)), last(shape)
    places = randsubseq(rng, 1:prod(dims), density)
    values = length(shape) < length(arguments) ? made_values(arguments[length(shape)+1], rng, length(places)) :
             T === Bool ? fill(true, length(places)) : draw(rng, T, length(places))
    length(dims) == 1 && return sparsevec(places, values, dims...)
    return sparse(mod1.(places, dims[1]), cld.(places, dims[1]), values, dims...)
end

made_values(make::Function, rng::AbstractRNG, n::Int) = applicable(make, rng, n) ? make(rng, n) : make(n)

for (name, draw) in ((:sprand, :rand), (:sprandn, :randn))
    @eval $name(rng::AbstractRNG, T::Type, arguments...) = random_sparse($draw, rng, T, arguments)
    @eval $name(rng::AbstractRNG, n::Integer, arguments...) = $name(rng, Float64, n, arguments...)
    @eval $name(T_or_n::Union{Type,Integer}, arguments...) = $name(default_rng(), T_or_n, arguments...)
end
