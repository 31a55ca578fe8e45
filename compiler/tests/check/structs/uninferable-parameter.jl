#! refused: in an inner constructor
struct Stack{T}
    items::Vector{T}
    Stack() where {T} = new{T}(T[])
    Stack(n::Int) = new{T}(Vector{T}(undef, n))
end
#! refused: in no field
struct Length{Unit}
    value::Float64
end
Length(2.0)
#! refused: the inner constructor has removed the default
struct Wrapper{T}
    value::T
    Wrapper{T}(value) where {T} = new(value)
end
Wrapper(1)
#! accepted: an outer constructor infers it
struct Wrapper{T}
    value::T
    Wrapper{T}(value) where {T} = new(value)
end
Wrapper(value::T) where {T} = Wrapper{T}(value)
Wrapper(1)
#! accepted: given by the callers, or inferred
struct Length{Unit}
    value::Float64
end
Length{:metre}(2.0)
struct Marker{N} end
struct Wrapped{T,V<:AbstractVector{T}}
    items::V
end
struct Stack{T}
    items::Vector{T}
    Stack{T}() where {T} = new{T}(T[])
    Stack(first::T) where {T} = new{T}([first])
    Stack(items::V) where {T,V<:AbstractSet{T}} = new{T}(collect(items))
    Stack(a, b) = (T = typeof(a); new{T}([a, b]))
end
#! accepted: another file may have the constructor
struct Wrapper{T}
    value::T
    Wrapper{T}(value) where {T} = new(value)
end
include("constructors.jl")
Wrapper(1)
#! accepted: a loop may define it
struct Bits{T} end
for name in (:Bits,)
    @eval $name() = $name{UInt64}()
end
Bits()
