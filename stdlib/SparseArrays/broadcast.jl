# Broadcasts over sparse arrays give sparse arrays. Where zeros give zero, only the stored elements are visited.

import Base.Broadcast: AbstractArrayStyle, Broadcasted, DefaultArrayStyle, combine_eltypes, leaves
import LinearAlgebra: StructuredMatrixStyle

struct SparseStyle{N} <: AbstractArrayStyle{N} end

SparseStyle{M}(::Val{N}) where {M,N} = N <= 2 ? SparseStyle{N}() : DefaultArrayStyle{N}()

Base.BroadcastStyle(::Type{<:SparseVector}) = SparseStyle{1}()
Base.BroadcastStyle(::Type{<:Union{SparseMatrixCSC,Flipped}}) = SparseStyle{2}()
Base.BroadcastStyle(::SparseStyle, ::StructuredMatrixStyle) = SparseStyle{2}()

Base.similar(::Broadcasted{<:SparseStyle}, ::Type{T}, shape) where {T} = similar(Array{T}, shape)

by_columns(x) = unflipped(x)
by_columns(bc::Broadcasted) = Broadcasted(bc.style, bc.f, map(by_columns, bc.args), bc.axes)

# What an operand is wherever no sparse array of the whole shape stores anything, or `missing` if that varies.
background(x, dims::Tuple) =
    x isa Number ? x : x isa Ref ? x[] : x isa Sparse && size(x) == dims ? zero(eltype(x)) : missing

function background(bc::Broadcasted, dims::Tuple)
    values = map(x -> background(x, dims), bc.args)
    if bc.f === (*) && any(is_zero_number, values)
        values = map((x, value) -> x isa AbstractArray{<:Number} && all(isfinite, stored_values(x)) ?
                                   coalesce(value, zero(eltype(x))) : value, bc.args, values)
    end
    return any(ismissing, values) ? missing : bc.f(values...)
end

is_zero_number(x) = x isa Number && iszero(x)
stored_values(A::AbstractArray) = A isa Sparse ? nonzeros(A) : A

function Base.copy(lazy::Broadcasted{<:SparseStyle})
    bc, dims = by_columns(lazy), size(lazy)
    patterns = filter(x -> x isa Sparse && size(x) == dims, leaves(bc))
    T = combine_eltypes(bc.f, bc.args)
    if !(T <: Number && isconcretetype(T))
        dense = copy(Broadcasted(DefaultArrayStyle{length(dims)}(), bc.f, bc.args, bc.axes))
        return eltype(dense) <: Number ? sparse(dense) : dense
    end
    has_gaps = !isempty(patterns) && all(A -> nnz(A) < length(A), patterns)
    keeps_zeros = has_gaps && is_zero_number(background(bc, dims))
    return walk_columns(with_cursors(bc, dims), T, dims, keeps_zeros)
end

# A place in a column of an operand of the whole shape, which saves a search for each element.
mutable struct Cursor{S<:Sparse}
    const array::S
    k::Int
    stop::Int
end

with_cursors(x, dims::Tuple) = x isa Sparse && size(x) == dims ? Cursor(x, 1, 0) : x
with_cursors(bc::Broadcasted, dims::Tuple) =
    Broadcasted(bc.style, bc.f, map(x -> with_cursors(x, dims), bc.args), bc.axes)

# Goes to the top of column `j`.
start_column!(x, j::Int) = nothing
start_column!(bc::Broadcasted, j::Int) = foreach(x -> start_column!(x, j), bc.args)
function start_column!(c::Cursor, j::Int)
    span = nzrange(c.array, j)
    c.k, c.stop = first(span), last(span)
    return nothing
end

next_stored_row(x) = typemax(Int)
next_stored_row(c::Cursor) = c.k <= c.stop ? Int(rowvals(c.array)[c.k]) : typemax(Int)
next_stored_row(bc::Broadcasted) = min(typemax(Int), map(next_stored_row, bc.args)...)

take_element!(x, i::Int, j::Int) = Broadcast._broadcast_getindex(x, CartesianIndex(i, j))
take_element!(bc::Broadcasted, i::Int, j::Int) = bc.f(map(x -> take_element!(x, i, j), bc.args)...)
function take_element!(c::Cursor, i::Int, j::Int)
    next_stored_row(c) == i || return zero(eltype(c.array))
    c.k += 1
    return nonzeros(c.array)[c.k-1]
end

function walk_columns(bc::Broadcasted, ::Type{T}, dims::Tuple, only_stored::Bool) where {T}
    colptr, rowval, nzval = ones(Int, get(dims, 2, 1) + 1), Int[], T[]
    for j in 1:length(colptr)-1
        start_column!(bc, j)
        i = 0
        while (i = only_stored ? next_stored_row(bc) : i + 1) <= dims[1] && i < typemax(Int)
            value = take_element!(bc, i, j)
            is_zero_number(value) || (push!(rowval, i); push!(nzval, value))
        end
        colptr[j+1] = length(rowval) + 1
    end
    return length(dims) == 1 ? SparseVector(dims[1], rowval, nzval) : SparseMatrixCSC(dims..., colptr, rowval, nzval)
end

function Base.copyto!(dest::Sparse, bc::Broadcasted{Nothing})
    axes(dest) == axes(bc) || Broadcast.throwdm(axes(dest), axes(bc))
    bc.f === identity && bc.args isa Tuple{Number} && return fill!(dest, bc.args[1])
    return replace_storage!(dest, copy(Broadcasted(SparseStyle{ndims(dest)}(), bc.f, bc.args, bc.axes)))
end

Base.map(f, A::Sparse) = broadcast(f, A)
Base.map(f, A::Sparse, B::Sparse, more::Sparse...) =
    (foreach(X -> promote_shape(A, X), (B, more...)); broadcast(f, A, B, more...))
