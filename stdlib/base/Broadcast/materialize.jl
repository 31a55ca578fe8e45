# Running a broadcast. Each loop first rebuilds the tree from readers that are indexed by one integer, so that once
# inlined it is nothing but array reads and the functions themselves.

materialize(x) = x
@inline materialize(bc::Broadcasted) = copy(instantiate(bc))

materialize!(dest, x) = materialize!(dest, Broadcasted(identity, (broadcastable(x),)))
@inline materialize!(dest, bc::Broadcasted) = materialize!(combine_styles(dest, bc), dest, bc)
@inline materialize!(::BroadcastStyle, dest, bc::Broadcasted) =
    copyto!(dest, instantiate(Broadcasted(bc.style, bc.f, bc.args, axes(dest))))

Base.similar(bc::Broadcasted, ::Type{T}) where {T} = similar(bc, T, axes(bc))
Base.similar(::Broadcasted{<:Union{DefaultArrayStyle,ArrayConflict}}, ::Type{T}, shape) where {T} =
    T === Bool ? falses(shape) : new_array(T, as_dims(shape))

Base.copy(bc::Broadcasted{<:AbstractArrayStyle{0}}) = element(bc, CartesianIndex())

function Base.copy(bc::Broadcasted{Style{Tuple}})
    n = length(axes(bc)[1])
    return ntuple(k -> element(bc, CartesianIndex(k)), n)
end

# The first element decides the type of the result, which widens if a later one does not fit.
function Base.copy(bc::Broadcasted)
    shape = axes(bc)
    if any_empty(shape) || !(bc.style isa DefaultArrayStyle)
        T = combine_eltypes(bc.f, bc.args)
        (any_empty(shape) || isconcretetype(T)) && return copyto!(similar(bc, T), bc)
    end
    x = element(bc, CartesianIndex(map(first, shape)))
    dest = similar(bc, typeof(x))
    dest[firstindex(dest)] = x
    return fill_result!(dest, bc, Val(true))
end

Base.copyto!(dest::AbstractArray, bc::Broadcasted) = copyto!(dest, Broadcasted(nothing, bc.f, bc.args, bc.axes))

function Base.copyto!(dest::AbstractArray, bc::Broadcasted{Nothing})
    axes(dest) == axes(bc) || throw(DimensionMismatch(
        "destination axes $(axes(dest)) are not compatible with source axes $(axes(bc))"))
    isempty(dest) && return dest
    if bc.f === identity && bc.args isa Tuple{Any}
        x = bc.args[1]
        x isa Union{Number,AbstractChar} && return fill!(dest, x)
        x isa Array && dest isa Array && size(x) == size(dest) && return copyto!(dest, x)
    end
    return fill_result!(dest, unaliased(dest, bc), Val(false))
end

# Reading `dest` itself is safe: each element is read just before it is written.
unaliased(dest::AbstractArray, x) = x
unaliased(dest::AbstractArray, A::AbstractArray) = A === dest ? A : unalias(dest, A)
unaliased(dest::AbstractArray, bc::Broadcasted) =
    Broadcasted(bc.style, bc.f, map(x -> unaliased(dest, x), bc.args), bc.axes)

# `fresh` says that `dest` is a new result: its first element is filled in, and its type may yet widen.
@inline function fill_result!(dest::AbstractArray, bc::Broadcasted, fresh::Val)
    return is_flat(dest, axes(dest)) &&
           is_flat(bc, axes(dest)) ? fill_flat!(dest, bc, fresh) : fill_columns!(dest, bc, fresh)
end

is_scalar(x) = x isa Union{Number,AbstractChar,Ref,AbstractArray{<:Any,0}}

# Whether one linear index serves for the operand as it does for the result.
is_flat(x, shape::Tuple) = is_scalar(x) || (x isa AbstractArray && IndexStyle(x) isa IndexLinear && axes(x) == shape)
is_flat(bc::Broadcasted, shape::Tuple) = all(x -> is_flat(x, shape), bc.args)

struct Fused{F,Args}
    f::F
    args::Args
end

struct Constant{T}
    value::T
end

struct Flat{A}
    array::A
end

# A column of an array with fast linear indexing. `step` is 0 where the first dimension is stretched.
struct StridedColumn{A}
    array::A
    offset::Int
    step::Int
end

struct IndexedColumn{A,J}
    array::A
    column::J
end

@inline element(node::Fused, i::Int) = apply_at(node.f, node.args, i)
element(node::Constant, ::Int) = node.value
element(node::Flat, i::Int) = node.array[i]
element(node::StridedColumn, i::Int) = node.array[node.offset+node.step*i]
element(node::IndexedColumn, i::Int) = element(node.array, CartesianIndex(i, node.column...))

storage(A) = A isa BitArray ? A.bits : A
constant(x) = x isa Union{Number,AbstractChar} ? Constant(x) : Constant{eltype(x)}(x[])
fused(f::F, args::Tuple) where {F} = Fused{dispatch_type(f),typeof(args)}(f, args)

@inline flat_reader(bc::Broadcasted) = fused(bc.f, map(flat_reader, bc.args))
@inline flat_reader(x) = is_scalar(x) ? constant(x) : Flat(storage(x))

@inline column_reader(bc::Broadcasted, column::Tuple) = fused(bc.f, map(x -> column_reader(x, column), bc.args))
@inline function column_reader(x, column::Tuple)
    is_scalar(x) && return constant(x)
    x isa AbstractArray && IndexStyle(x) isa IndexLinear || return IndexedColumn(x, column)
    rows = axes(x)[1]
    top = linear_position(axes(x), (Int(first(rows)), stretched(tail(axes(x)), column)...))
    return length(rows) == 1 ? StridedColumn(storage(x), top, 0) : StridedColumn(storage(x), top - Int(first(rows)), 1)
end

@noinline function fill_flat!(dest::AbstractArray{T}, bc::Broadcasted, ::Val{fresh}) where {T,fresh}
    reader, out = flat_reader(bc), storage(dest)
    for i in firstindex(dest)+(fresh ? 1 : 0):lastindex(dest)
        x = element(reader, i)
        fresh && !(x isa T) && return finish_wider(dest, bc, x, i)
        out[i] = x
    end
    return dest
end

@noinline function fill_columns!(dest::AbstractArray{T}, bc::Broadcasted, ::Val{fresh}) where {T,fresh}
    rows, out = axes1(dest), storage(dest)
    top = Int(first(rows)) + (fresh ? 1 : 0)
    for column in CartesianIndices(later_axes(axes(dest)))
        reader = column_reader(bc, column.I)
        for i in top:Int(last(rows))
            x = element(reader, i)
            fresh && !(x isa T) && return finish_wider(dest, bc, x, linear_position(axes(dest), (i, column.I...)))
            out[i, column.I...] = x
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
