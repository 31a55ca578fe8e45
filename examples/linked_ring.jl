# Plain Julia: a circular list whose first node refers to itself, built with an incomplete `new`.

mutable struct Node{T}
    value::T
    next::Node{T}

    function Node(value::T) where {T}
        node = new{T}(value)
        node.next = node
        return node
    end
end

function insert_after!(node::Node{T}, value::T) where {T}
    fresh = Node(value)
    fresh.next, node.next = node.next, fresh
    return fresh
end

"Who is left when every `step`th of `count` people in a circle drops out."
function survivor(count::Int, step::Int)
    node = foldl(insert_after!, 2:count; init = Node(1))
    while node.next !== node
        for _ in 2:step
            node = node.next
        end
        node.next = node.next.next
    end
    return node.value
end

println(Node(:alone))  # => Node{Symbol}(:alone, Node{Symbol}(#= circular reference @-1 =#))
println(survivor(41, 3))  # => 31
