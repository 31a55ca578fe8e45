mutable struct Litter end
@noinline drop_with(f) = (finalizer(f, Litter()); nothing)

function wait_for_finalizer()
    done, litter = Ref(false), Ref(Int[])
    drop_with(_ -> done[] = true)
    while !done[]
        litter[] = Vector{Int}(undef, 100)
    end
    return done[]
end
println(wait_for_finalizer())  # => true

@noinline function pop_later!(items, litter)
    last = items[length(items)]
    for _ in 1:50
        litter[] = Vector{Int}(undef, 100)
    end
    return pop!(items) + last
end

function shortest_length()
    items, litter, shortest = Int[], Ref(Int[]), 0
    for _ in 1:60
        push!(items, 7)
        drop_with(_ -> empty!(items))
        try pop_later!(items, litter) catch end
        shortest = min(shortest, length(items))
    end
    return shortest
end
println(shortest_length())  # => 0
