# Cursors: the operands of a broadcast, rebuilt just before a loop into forms that one integer indexes. Once inlined,
# the loop is nothing but array reads and the functions themselves. Bounds were checked when the shapes were.

const EvenIndices = Tuple{Vararg{Union{Int,OrdinalRange{Int}}}}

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

struct Shifted{A}
    array::A
    offset::Int
end

# `step` is 0 where the first dimension is stretched.
struct Strided{A}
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
element(node::Shifted, i::Int) = node.array[node.offset+i]
element(node::Strided, i::Int) = node.array[node.offset+node.step*i]
@inline element(node::IndexedColumn, i::Int) = element(node.array, CartesianIndex(i, node.column...))

store!(node::Flat, x, i::Int) = node.array[i] = x
store!(node::Shifted, x, i::Int) = node.array[node.offset+i] = x
store!(node::Strided, x, i::Int) = node.array[node.offset+node.step*i] = x
store!(node::IndexedColumn, x, i::Int) = node.array[i, node.column...] = x

is_scalar(x) = x isa Union{Number,AbstractChar,Ref} || (x isa AbstractArray && ndims(x) == 0)
storage(A) = A isa BitArray ? Bits(A.chunks) : A
constant(x) = x isa Union{Number,AbstractChar} ? Constant(x) : Constant{eltype(x)}(x[])
fused(f::F, args::Tuple) where {F} = Fused{dispatch_type(f),typeof(args)}(f, args)

"A cursor over the whole of an operand that `is_flat`."
@inline flat_cursor(bc::Broadcasted) = fused(bc.f, map(flat_cursor, bc.args))

@inline function flat_cursor(x)
    is_scalar(x) && return constant(x)
    x isa SubArray || return Flat(storage(x))
    return x.indices[1] isa AbstractUnitRange ? Shifted(storage(x.parent), x.offset1) :
           Strided(storage(x.parent), x.offset1, x.stride1)
end

"A cursor down the column of an operand that has the later subscripts `column`."
@inline column_cursor(bc::Broadcasted, column::Tuple) = fused(bc.f, map(x -> column_cursor(x, column), bc.args))

@inline function column_cursor(x, column::Tuple)
    is_scalar(x) && return constant(x)
    x isa AbstractArray || return IndexedColumn(x, column)
    rows = axes(x)[1]
    top = (Int(first(rows)), stretched(tail(axes(x)), column)...)
    if x isa SubArray && IndexStyle(x.parent) isa IndexLinear && x.indices isa EvenIndices
        shape = axes(x.parent)
        return strided(x.parent, rows, linear_position(shape, reindex(x.indices, top)), view_spacing(shape, x.indices))
    end
    return IndexStyle(x) isa IndexLinear ? strided(x, rows, linear_position(axes(x), top), 1) : IndexedColumn(x, column)
end

function strided(A::AbstractArray, rows::AbstractUnitRange, start::Int, spacing::Int)
    step = length(rows) == 1 ? 0 : spacing
    return Strided(storage(A), start - step * Int(first(rows)), step)
end
