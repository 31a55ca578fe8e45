# Broadcast styles: how the arguments of a broadcast agree on the kind of container that holds the result.

export BroadcastStyle, broadcastable

abstract type BroadcastStyle end
abstract type AbstractArrayStyle{N} <: BroadcastStyle end

struct Unknown <: BroadcastStyle end
struct Style{T} <: BroadcastStyle end
struct ArrayStyle{A<:AbstractArray} <: AbstractArrayStyle{Any} end
struct DefaultArrayStyle{N} <: AbstractArrayStyle{N} end
struct ArrayConflict <: AbstractArrayStyle{Any} end

const DefaultVectorStyle = DefaultArrayStyle{1}
const DefaultMatrixStyle = DefaultArrayStyle{2}

ArrayStyle{A}(::Val) where {A} = ArrayStyle{A}()
DefaultArrayStyle(::Val{N}) where {N} = DefaultArrayStyle{N}()
DefaultArrayStyle{M}(::Val{N}) where {M,N} = DefaultArrayStyle{N}()
ArrayConflict(::Val) = ArrayConflict()

BroadcastStyle(::Type{T}) where {T} = DefaultArrayStyle{ndims(T)}()
BroadcastStyle(::Type{<:Number}) = DefaultArrayStyle{0}()
BroadcastStyle(::Type{<:Tuple}) = Style{Tuple}()
BroadcastStyle(::Type{<:AbstractArray{<:Any,N}}) where {N} = DefaultArrayStyle{N}()

style_ndims(::AbstractArrayStyle{N}) where {N} = N

# All the built-in rules are in one method, so that no rule of a user is ambiguous with them.
function BroadcastStyle(a::BroadcastStyle, b::BroadcastStyle)
    (typeof(a) === typeof(b) || b isa Unknown) && return a
    a isa AbstractArrayStyle || return b isa DefaultArrayStyle{0} ? a : Unknown()
    M = style_ndims(a)
    b isa Style{Tuple} && return M === 0 ? b : a
    b isa AbstractArrayStyle || return Unknown()
    N = style_ndims(b)
    b isa DefaultArrayStyle && (M === Any || M === N) && return a
    if M isa Int && N isa Int && (b isa DefaultArrayStyle || typeof(a).name === typeof(b).name)
        return typeof(a)(Val(max(M, N)))
    end
    return Unknown()
end

result_style(style::BroadcastStyle) = style
result_style(::DefaultArrayStyle{M}, ::DefaultArrayStyle{N}) where {M,N} = DefaultArrayStyle{M < N ? N : M}()

function result_style(a::BroadcastStyle, b::BroadcastStyle)
    forward, backward = BroadcastStyle(a, b), BroadcastStyle(b, a)
    if forward isa Unknown
        return backward isa Unknown && a isa AbstractArrayStyle && b isa AbstractArrayStyle ? ArrayConflict() : backward
    end
    (backward isa Unknown || typeof(forward) === typeof(backward)) && return forward
    error("conflicting broadcast rules defined\n" *
          "  Broadcast.BroadcastStyle(::$(typeof(a)), ::$(typeof(b))) = $forward\n" *
          "  Broadcast.BroadcastStyle(::$(typeof(b)), ::$(typeof(a))) = $backward\n" *
          "One of these should be undefined (and thus return Broadcast.Unknown).")
end

combine_styles() = DefaultArrayStyle{0}()
combine_styles(a) = BroadcastStyle(typeof(a))
combine_styles(a, b) = result_style(combine_styles(a), combine_styles(b))
combine_styles(a, b, c, more...) = result_style(combine_styles(a), combine_styles(b, c, more...))

"""
    Broadcast.broadcastable(x)

`x` as something with `axes` and indexing. Return `Ref(x)` for a type that should broadcast as a scalar.
"""
broadcastable(x) = broadcasts_as_scalar(x) ? Ref(x) : collect(x)
broadcastable(x::Union{AbstractArray,Number,AbstractChar,Ref,Tuple,Broadcasted}) = x
broadcastable(x::Union{Symbol,AbstractString,Function,UndefInitializer,Nothing,Missing,Val,Pair,IO,Module,RoundingMode,
                       AbstractPattern,CartesianIndex,Ptr}) = Ref(x)
broadcastable(::Type{T}) where {T} = Ref{Type{T}}(T)
broadcastable(::Union{AbstractDict,NamedTuple}) =
    throw(ArgumentError("broadcasting over dictionaries and `NamedTuple`s is reserved"))
