# The lazy tree that dot syntax builds, its shape, and reading single elements of it.

export broadcast, broadcast!, dotview, BroadcastFunction

struct Broadcasted{Style<:Union{Nothing,BroadcastStyle},Axes,F,Args<:Tuple} <: AbstractBroadcasted
    style::Style
    f::F
    args::Args
    axes::Axes
    Broadcasted(style::Union{Nothing,BroadcastStyle}, f::F, args::Tuple, axes=nothing) where {F} =
        new{typeof(style),typeof(axes),dispatch_type(f),typeof(args)}(style, f, args, axes)
end

Broadcasted(f::Union{Function,Type}, args::Tuple, axes=nothing) = Broadcasted(combine_styles(args...), f, args, axes)
Broadcasted{Style}(f, args::Tuple, axes=nothing) where {Style} = Broadcasted(Style(), f, args, axes)

BroadcastStyle(::Type{<:Broadcasted{Style}}) where {Style} = Style()
Base.convert(::Type{Broadcasted{Style}}, bc::Broadcasted) where {Style} = Broadcasted{Style}(bc.f, bc.args, bc.axes)

@inline function broadcasted(f, args...)
    operands = map(broadcastable, args)
    return broadcasted(combine_styles(operands...), f, operands...)
end

@inline broadcasted(style::BroadcastStyle, f, args...) = Broadcasted(style, f, args, nothing)

broadcasted_kwsyntax(f, args...; kwargs...) =
    isempty(kwargs) ? broadcasted(f, args...) : broadcasted((xs...) -> f(xs...; kwargs...), args...)

broadcast(f, args...) = materialize(broadcasted(f, args...))
broadcast!(f, dest, args...) = (materialize!(dest, broadcasted(f, args...)); dest)

dotview(args...) = maybeview(args...)
dotgetproperty(x, name) = getproperty(x, name)

# `.&&` and `.||`. Their second operand is computed only where it is needed; see `apply_at`.
andand(a, b) = a && b
oror(a, b) = a || b

struct BroadcastFunction{F} <: Function
    f::F
end

(op::BroadcastFunction)(args...; kwargs...) = materialize(broadcasted_kwsyntax(op.f, args...; kwargs...))
Base.show(io::IO, op::BroadcastFunction) =
    (print(io, "Base.Broadcast.BroadcastFunction("); show(io, op.f); print(io, ')'))
Base.show(io::IO, ::MIME{Symbol("text/plain")}, op::BroadcastFunction) = show(io, op)

# Shapes

operand_axes(x) = x isa Union{Number,AbstractChar,Ref} ? () : axes(x)

operand_ndims(x) = x isa Broadcasted ? max(0, map(operand_ndims, x.args)...) : length(operand_axes(x))

combine_axes() = ()
combine_axes(a) = operand_axes(a)
combine_axes(a, b, more...) = broadcast_shape(operand_axes(a), combine_axes(b, more...))

broadcast_shape(shape::Tuple) = shape
broadcast_shape(a::Tuple, b::Tuple, c::Tuple, more::Tuple...) = broadcast_shape(broadcast_shape(a, b), c, more...)
broadcast_shape(a::Tuple, b::Tuple) =
    a === () ? b : b === () ? a : (_bcs1(a[1], b[1]), broadcast_shape(tail(a), tail(b))...)

axis_length(axis) = axis isa Integer ? axis : length(axis)

# The axis that two share. This and the other names with an underscore are Julia's, which array packages extend.
function _bcs1(a, b)
    a == b && return a
    axis_length(b) == 1 && return a
    axis_length(a) == 1 && return b
    throw(DimensionMismatch("arrays could not be broadcast to a common size; got a dimension with lengths " *
                            "$(axis_length(a)) and $(axis_length(b))"))
end

_bcs(a::Tuple, b::Tuple) = broadcast_shape(a, b)
_bcsm(a, b) = a == b || axis_length(b) == 1

throwdm(dest::Tuple, source::Tuple) =
    throw(DimensionMismatch("destination axes $dest are not compatible with source axes $source"))

function check_broadcast_shape(shape::Tuple, operand::Tuple)
    operand === () && return nothing
    if shape === ()
        axis_length(operand[1]) == 1 ||
            throw(DimensionMismatch("cannot broadcast array to have fewer non-singleton dimensions"))
    elseif !_bcsm(shape[1], operand[1])
        throw(DimensionMismatch("array could not be broadcast to match destination"))
    end
    return check_broadcast_shape(later_axes(shape), tail(operand))
end

check_broadcast_axes(shape::Tuple) = nothing
check_broadcast_axes(shape::Tuple, a, more...) =
    (check_broadcast_shape(shape, operand_axes(a)); check_broadcast_axes(shape, more...))

"The same broadcast with its axes computed, or checked if it has them."
@inline function instantiate(bc::Broadcasted)
    bc.axes === nothing || return (check_broadcast_axes(bc.axes, bc.args...); bc)
    return bc.style isa Union{AbstractArrayStyle{0},Style{Tuple}} ? bc :
           Broadcasted(bc.style, bc.f, bc.args, combine_axes(bc.args...))
end
instantiate(x) = x

_axes(bc::Broadcasted, known::Tuple) = known
_axes(bc::Broadcasted, ::Nothing) = combine_axes(bc.args...)

Base.axes(bc::Broadcasted) = bc.axes === nothing ? _axes(bc, nothing) : bc.axes
Base.size(bc::Broadcasted) = map(length, axes(bc))
Base.length(bc::Broadcasted) = element_count(size(bc))
Base.ndims(bc::Broadcasted) = length(axes(bc))
Base.eachindex(bc::Broadcasted) = ndims(bc) == 1 ? axes(bc)[1] : CartesianIndices(axes(bc))
Base.ndims(::Type{<:Broadcasted{<:Any,<:Tuple{Vararg{Any,N}}}}) where {N} = N
Base.ndims(::Type{<:Broadcasted{<:AbstractArrayStyle{N},Nothing}}) where {N} = N::Int
Base.IndexStyle(bc::Broadcasted) = bc.axes isa Tuple{Any} ? IndexLinear() : IndexCartesian()
Base.LinearIndices(bc::Broadcasted) = LinearIndices(axes(bc))
Base.IteratorSize(bc::Broadcasted) = HasShape{bc.axes === nothing ? operand_ndims(bc) : ndims(bc)}()
Base.IteratorSize(T::Type{<:Broadcasted{<:DefaultArrayStyle}}) = HasShape{ndims(T)}()
Base.IteratorEltype(::Type{<:Broadcasted}) = EltypeUnknown()

function Base.iterate(bc::Broadcasted, state...)
    next = iterate(eachindex(bc), state...)
    return next === nothing ? nothing : (bc[next[1]], next[2])
end

function Base.getindex(bc::Broadcasted, I::Union{Integer,CartesianIndex}...)
    position = CartesianIndex(flat_subscripts(I...))
    checkbounds_indices(Bool, axes(bc), position.I) || throw(BoundsError(bc, I))
    return element(bc, position)
end

# The element of an operand at a position of the result. Dimensions of length 1 are stretched.
@inline element(bc::Broadcasted, i::CartesianIndex) = apply_at(bc.f, bc.args, i)
element(x::Union{Number,AbstractChar}, ::CartesianIndex) = x
element(x::Ref, ::CartesianIndex) = x[]
element(x, i::CartesianIndex) = x[stretched(axes(x), i.I)...]

_broadcast_getindex(x, i) = element(x, i isa CartesianIndex ? i : CartesianIndex(i))

stretched(axes::Tuple, I::Tuple) =
    axes === () ? () :
        (I === () || length(axes[1]) == 1 ? Int(first(axes[1])) : I[1], stretched(tail(axes), later_axes(I))...)

# For packages that work out once, rather than for each element, which dimensions of an operand are kept and which are
# stretched from a default subscript.
newindexer(x) = (map(axis -> length(axis) != 1, axes(x)), map(first, axes(x)))
newindex(x, i::CartesianIndex) = CartesianIndex(stretched(axes(x), i.I))
newindex(x, i::Integer) = CartesianIndex(stretched(axes(x), (i,)))
newindex(i::CartesianIndex, kept::Tuple, defaults::Tuple) =
    CartesianIndex(ntuple(d -> kept[d] ? i[d] : defaults[d], Val(length(kept))))
newindex(i::Integer, kept::Tuple, defaults::Tuple) = newindex(CartesianIndex{length(kept)}(i), kept, defaults)

@inline function apply_at(f, args::Tuple, i)
    f === andand && return element(args[1], i) && element(args[2], i)
    f === oror && return element(args[1], i) || element(args[2], i)
    n = nfields(args)
    n == 1 && return f(element(args[1], i))
    n == 2 && return f(element(args[1], i), element(args[2], i))
    n == 3 && return f(element(args[1], i), element(args[2], i), element(args[3], i))
    return f(map(x -> element(x, i), args)...)
end

"The same broadcast as one function of all the leaves of the tree."
function flatten(bc::Broadcasted)
    isflat(bc) && return bc
    return Broadcasted(bc.style, (values...) -> evaluate_tree(bc, values)[1], leaves(bc), bc.axes)
end

isflat(bc::Broadcasted) = all(x -> !(x isa Broadcasted), bc.args)

cat_nested(bc::Broadcasted) = leaves(bc)

leaves(x) = (x,)
leaves(bc::Broadcasted) = foldl((found, x) -> (found..., leaves(x)...), bc.args; init=())

# The value of a node, given the values of the leaves in order, and those left over.
evaluate_tree(leaf, values::Tuple) = (values[1], tail(values))
function evaluate_tree(bc::Broadcasted, values::Tuple)
    args = ()
    for node in bc.args
        x, values = evaluate_tree(node, values)
        args = (args..., x)
    end
    return (bc.f(args...), values)
end

operand_eltype(x) = eltype(x)
operand_eltype(bc::Broadcasted) = combine_eltypes(bc.f, bc.args)
eltypes(args::Tuple) = Tuple{map(operand_eltype, args)...}
combine_eltypes(f, args::Tuple) = promote_typejoin_union(return_type(f, eltypes(args)))

# Undocumented names that packages call.
__dot__(code) = with_dots(code)
_broadcast_getindex_eltype(x) = combine_eltypes(identity, (x,))
broadcast_preserving_zero_d(f, args...) =
    all(x -> ndims(x) == 0, args) ? fill(broadcast(f, args...)) : broadcast(f, args...)
