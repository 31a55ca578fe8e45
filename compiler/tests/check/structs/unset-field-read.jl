#! refused
mutable struct Node
    next::Node
    depth
    function Node()
        node = new()
        node.depth = node.next.depth + 1
        node.next = node
        return node
    end
end
#! refused: on one path
mutable struct Log
    lines
    function Log(lines)
        log = new()
        if lines !== nothing
            log.lines = lines
        end
        push!(log.lines, "start")
        log
    end
end
#! refused: in a loop that only updates it
mutable struct Total
    sum::Int
    function Total(values)
        total::Total = new()
        for value in values
            total.sum += value
        end
        println(total)
    end
end
#! refused: by `getfield`
mutable struct Twin
    first
    second
    Twin() = (twin = new(); twin.second = getfield(twin, :first); twin)
end
#! accepted: set first, asked about, set elsewhere, or under the same test
mutable struct Node
    next::Node
    depth
    Node() = (node = new(); node.next = node; node.depth = node.next; node)
    Node(a) = (node = new(); isdefined(node, :next) && node.next; node)
    Node(a, b) = (node = new(); link!(node); node.next)
    function Node(a, b, c)
        node = new()
        a && (node.next = b)
        a && println(node.next)
        node
    end
end
#! accepted: an earlier turn of the loop sets it
mutable struct Chain
    last
    function Chain(links)
        chain = new()
        for (index, link) in enumerate(links)
            index > 1 && connect(chain.last, link)
            chain.last = link
        end
        chain
    end
end
