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
    keeps_zeros, rows = has_gaps && is_zero_number(background(bc, dims)), Int[]
    return from_columns(T, dims) do j
        keeps_zeros || return ((i, bc[i, j]) for i in 1:dims[1])
        empty!(rows)
        foreach(A -> append!(rows, view(rowvals(A), nzrange(A, j))), patterns)
        length(patterns) > 1 && unique!(sort!(rows))
        return ((i, bc[i, j]) for i in rows)
    end
end

function Base.copyto!(dest::Sparse, bc::Broadcasted{Nothing})
    axes(dest) == axes(bc) || Broadcast.throwdm(axes(dest), axes(bc))
    bc.f === identity && bc.args isa Tuple{Number} && return fill!(dest, bc.args[1])
    return replace_storage!(dest, copy(Broadcasted(SparseStyle{ndims(dest)}(), bc.f, bc.args, bc.axes)))
end

Base.map(f, A::Sparse) = broadcast(f, A)
Base.map(f, A::Sparse, B::Sparse, more::Sparse...) =
    (foreach(X -> promote_shape(A, X), (B, more...)); broadcast(f, A, B, more...))
