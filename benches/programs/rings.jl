# Partial and self-referential construction: counting out around doubly linked rings.
mutable struct Link
    value::Int
    previous::Link
    next::Link
    function Link(value)
        link = new(value)
        link.previous = link.next = link
    end
end

function insert_after!(link, value)
    added = Link(value)
    added.previous, added.next = link, link.next
    link.next.previous = added
    link.next = added
end

function survivor(size, step)
    link = Link(1)
    for value in 2:size
        link = insert_after!(link, value)
    end
    while link.next !== link
        for _ in 1:step
            link = link.next
        end
        link.previous.next, link.next.previous = link.next, link.previous
        link = link.previous
    end
    return link.value
end

println(sum(survivor(size, 3) for size in 1000:2500))
