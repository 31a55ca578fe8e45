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
