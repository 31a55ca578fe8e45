# Running a broadcast: making the result, and the loops that fill it.

materialize(x) = x
@inline materialize(bc::Broadcasted) = copy(instantiate(bc))

materialize!(dest, x) = materialize!(dest, Broadcasted(identity, (broadcastable(x),)))
@inline materialize!(dest, bc::Broadcasted) = materialize!(combine_styles(dest, bc), dest, bc)
@inline materialize!(::BroadcastStyle, dest, bc::Broadcasted) =
    copyto!(dest, instantiate(Broadcasted(bc.style, bc.f, bc.args, axes(dest))))

Base.similar(bc::Broadcasted, ::Type{T}) where {T} = similar(bc, T, axes(bc))
Base.similar(::Broadcasted{<:Union{DefaultArrayStyle,ArrayConflict}}, ::Type{T}, shape) where {T} =
    !(shape isa Tuple{Vararg{OneTo}} && T <: Number) ? similar(T === Bool ? BitArray : Array{T}, shape) :
    T === Bool ? falses(shape) : new_array(T, as_dims(shape))

Base.copy(bc::Broadcasted{<:AbstractArrayStyle{0}}) = element(bc, CartesianIndex())

@inline function Base.copy(bc::Broadcasted{Style{Tuple}})
    axes(bc)  # Throws if the lengths disagree.
    return ntuple(k -> element(bc, CartesianIndex(k)), Val(tuple_length(bc)))
end

# The length of a broadcast over tuples, worked out from their types alone.
tuple_length(x) = x isa Tuple ? nfields(x) : 1
tuple_length(bc::Broadcasted) = tuple_length(bc.args...)
tuple_length(a, b, more...) = tuple_length(a) == 1 ? tuple_length(b, more...) : tuple_length(a)

# The first element decides the type of the result, which widens if a later one does not fit.
function Base.copy(bc::Broadcasted)
    shape = axes(bc)
    any_empty(shape) && return similar(bc, combine_eltypes(bc.f, bc.args))
    if !(bc.style isa DefaultArrayStyle)
        # Another style may have a `copyto!` of its own.
        T = combine_eltypes(bc.f, bc.args)
        isconcretetype(T) && return copyto!(similar(bc, T), bc)
    end
    x = element(bc, CartesianIndex(map(first, shape)))
    dest = similar(bc, typeof(x))
    dest[firstindex(dest)] = x
    return fill_result!(dest, bc, Val(true))
end

@inline function Base.copyto!(dest::AbstractArray, bc::Broadcasted)
    is_constant = bc.f === identity && bc.args isa Tuple{Union{Number,AbstractChar,Ref}}
    is_constant && !(dest isa SubArray && dest.parent isa Array) && !isempty(dest) &&
        return fill!(dest, constant(bc.args[1]).value)
    return copyto!(dest, Broadcasted(nothing, bc.f, bc.args, bc.axes))
end

function Base.copyto!(dest::AbstractArray, bc::Broadcasted{Nothing})
    axes(dest) == axes(bc) || throwdm(axes(dest), axes(bc))
    isempty(dest) && return dest
    ndims(dest) == 0 && return (dest[] = element(bc, CartesianIndex()); dest)
    if bc.f === identity && bc.args isa Tuple{Array} && dest isa Array && size(bc.args[1]) == size(dest)
        return copyto!(dest, bc.args[1])
    end
    return fill_result!(dest, unaliased(dest, bc), Val(false))
end

# Reading `dest` itself, or a reshaped twin of it, is safe: each element is read just before it is written.
unaliased(dest, x) = x isa Array && dest isa Array ? x : broadcast_unalias(dest, x)
unaliased(dest, bc::Broadcasted) = Broadcasted(bc.style, bc.f, map(x -> unaliased(dest, x), bc.args), bc.axes)

broadcast_unalias(dest, source) = source === dest ? source : unalias(dest, source)

# What packages call before a loop of their own. Julia's `extrude` works out ahead which dimensions stretch.
preprocess(dest, x) = dest === nothing ? x : unaliased(dest, x)
preprocess_args(dest, args::Tuple) = map(x -> preprocess(dest, x), args)
extrude(x) = x

# `fresh` says that `dest` is a new result: its first element is filled in, and its type may yet widen.
@inline function fill_result!(dest::AbstractArray, bc::Broadcasted, fresh::Val)
    is_flat(dest, axes(dest)) && is_flat(bc, axes(dest)) || return fill_columns!(dest, bc, fresh)
    dest isa BitArray || return fill_flat!(dest, bc, fresh)
    return is_bitwise_tree(bc) ? fill_words!(dest, bc) : fill_bits!(dest, bc, fresh)
end

# Whether one linear index serves for the operand as it does for the result.
is_flat(x, shape::Tuple) = is_scalar(x) || (x isa AbstractArray && IndexStyle(x) isa IndexLinear && axes(x) == shape)
is_flat(bc::Broadcasted, shape::Tuple) = all(x -> is_flat(x, shape), bc.args)

@noinline function fill_flat!(dest::AbstractArray{T}, bc::Broadcasted, ::Val{fresh}) where {T,fresh}
    reader, out = flat_cursor(bc), flat_cursor(dest)
    for i in firstindex(dest)+(fresh ? 1 : 0):lastindex(dest)
        x = element(reader, i)
        fresh && !(x isa T) && return finish_wider(dest, bc, x, i)
        store!(out, x, i)
    end
    return dest
end

@noinline function fill_columns!(dest::AbstractArray{T}, bc::Broadcasted, ::Val{fresh}) where {T,fresh}
    rows = axes1(dest)
    top = Int(first(rows)) + (fresh ? 1 : 0)
    for column in CartesianIndices(later_axes(axes(dest)))
        reader, out = column_cursor(bc, column.I), column_cursor(dest, column.I)
        for i in top:Int(last(rows))
            x = element(reader, i)
            fresh && !(x isa T) && return finish_wider(dest, bc, x, linear_position(axes(dest), (i, column.I...)))
            store!(out, x, i)
        end
        top = Int(first(rows))
    end
    return dest
end

# Goes on in a wider array, after `x` at linear position `at` did not fit `narrow`.
function finish_wider(narrow::AbstractArray, bc::Broadcasted, x, at::Int)
    wide = similar(bc, promote_typejoin(eltype(narrow), typeof(x)))
    copyto!(wide, firstindex(wide), narrow, firstindex(narrow), at - firstindex(narrow))
    wide[at] = x
    for i in at+1:lastindex(wide)
        y = element(bc, CartesianIndex(cartesian_position(axes(wide), i)))
        y isa eltype(wide) || return finish_wider(wide, bc, y, i)
        wide[i] = y
    end
    return wide
end
