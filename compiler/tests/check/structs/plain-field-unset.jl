#! refused
mutable struct Counter
    name::String
    count::Int
    Counter(name) = new(name)
end
reset!(counter) = counter.count = 0
#! refused: on one path, and a struct of numbers
struct Point
    x::Float64
end
mutable struct Cursor
    place::Point
    function Cursor(place)
        cursor = new()
        place === nothing && return cursor
        cursor.place = place
        cursor
    end
end
#! refused: an enumeration, and another name for a number
@enum Colour::UInt8 red green
const Metres = Float64
mutable struct Light
    colour::Colour
    height::Metres
    Light() = new()
end
#! accepted: references are guarded, and a type parameter may be one
mutable struct Node{T}
    size::Int
    value::T
    next::Node{T}
    name::String
    Node{T}() where {T} = new{T}(0)
    Node{T}(parts...) where {T} = new{T}(parts...)
    Node{T}(n::Int) where {T} = (node = new{T}(); node.size = n; node)
    Node{T}(f::Function) where {T} = f(new{T}())
end
#! accepted: its callers finish it
mutable struct Counter
    count::Int
    Counter() = new()
end
function Counter(count)
    counter = Counter()
    counter.count = count
    counter
end
#! accepted: the other branch may throw in the program's own way
mutable struct Port
    number::Int
    function Port(number::Int)
        port = new()
        if number > 0
            port.number = number
        else
            refuse(number)
        end
        return port
    end
    function Port(is_secure::Bool)
        port = new()
        is_secure ? (port.number = 443) : @assert(false)
        return port
    end
end
