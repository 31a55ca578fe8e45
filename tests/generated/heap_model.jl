# Changes a graph of objects at random, and makes the same changes to a model that holds only numbers.
# Whatever the collector has done meanwhile, the two must agree.

struct Link{T}
    weight::Int
    target::T
end

# One field for each way that a reference is stored: bare, tagged, inline, and in the buffers of arrays.
mutable struct Node
    id::Int
    text::String
    loose::Any
    list::Vector{Node}
    links::Vector{Link{Node}}
    bare::Node
    inline::Link{Node}
    function Node(id::Int)
        node = new(id, string("node ", id), nothing, Node[], Link{Node}[])
        node.bare = node
        node.inline = Link(id, node)
        node
    end
end

const ROOTS = 16
const LONGEST = 6
const LOOSE, BARE, INLINE, LIST_LENGTH, LINKS_LENGTH, IDENTITY = 1:6
const LIST, LINKS = 6, 6 + LONGEST
# Long enough to be a large object, which never moves.
const SHELF = 5000

mutable struct World
    state::UInt64
    count::Int
    roots::Vector{Node}
    shelf::Vector{Any}
    root_ids::Vector{Int}
    shelf_ids::Vector{Int}
    model::Matrix{Int}
end

function draw(world::World, count::Int)
    world.state = world.state * 0x5851f42d4c957f2d + 0x14057b7ef767814f
    Int(world.state >> 33) % count + 1
end

function fresh(world::World)
    id = world.count += 1
    world.model[BARE, id] = world.model[INLINE, id] = id
    Node(id)
end

function change(world::World)
    model, a, b = world.model, draw(world, ROOTS), draw(world, ROOTS)
    node, id, other, other_id = world.roots[a], world.root_ids[a], world.roots[b], world.root_ids[b]
    listed, linked, action = model[LIST_LENGTH, id], model[LINKS_LENGTH, id], draw(world, 14)
    if action <= 3
        world.roots[a], world.root_ids[a] = fresh(world), world.count
    elseif action == 4
        node.loose, model[LOOSE, id] = isodd(b) ? other : (1.5, other), other_id
    elseif action == 5
        node.bare, model[BARE, id] = other, other_id
    elseif action == 6
        node.inline, model[INLINE, id] = Link(other_id, other), other_id
    elseif action == 7 && listed < LONGEST
        push!(node.list, other)
        model[LIST + listed + 1, id], model[LIST_LENGTH, id] = other_id, listed + 1
    elseif action == 8 && listed > 0
        world.roots[b], world.root_ids[b] = pop!(node.list), model[LIST + listed, id]
        model[LIST_LENGTH, id] -= 1
    elseif action == 9 && linked < LONGEST
        pushfirst!(node.links, Link(other_id, other))
        model[LINKS + linked + 1, id], model[LINKS_LENGTH, id] = other_id, linked + 1
    elseif action == 10 && linked > 0
        world.roots[b], world.root_ids[b] = popfirst!(node.links).target, model[LINKS + linked, id]
        model[LINKS_LENGTH, id] -= 1
    elseif action == 11
        place = draw(world, 50) * (SHELF ÷ 50)
        world.shelf[place], world.shelf_ids[place] = node, id
    elseif action == 12
        world.roots[b], world.root_ids[b] = node.bare, model[BARE, id]
    elseif action == 13
        node.list, node.text = copy(node.list), string("node ", id)
    elseif action == 14 && model[IDENTITY, id] == 0
        model[IDENTITY, id] = objectid(node) % Int
    end
end

# Walks all that is reachable, and gives how many nodes that is.
function compare(world::World)
    model, seen = world.model, Vector{Node}(undef, world.count)
    pending = collect(zip(world.roots, world.root_ids))
    for place in SHELF÷50:SHELF÷50:SHELF
        world.shelf_ids[place] == 0 || push!(pending, (world.shelf[place], world.shelf_ids[place]))
    end
    count = 0
    while !isempty(pending)
        node, id = pop!(pending)
        if isassigned(seen, id)
            @assert seen[id] === node
            continue
        end
        seen[id], count = node, count + 1
        @assert node.id == id && node.text == string("node ", id) && node.inline.weight == model[INLINE, id]
        @assert model[IDENTITY, id] == 0 || model[IDENTITY, id] == objectid(node) % Int
        @assert length(node.list) == model[LIST_LENGTH, id] && length(node.links) == model[LINKS_LENGTH, id]
        @assert (node.loose === nothing) == (model[LOOSE, id] == 0)
        node.loose === nothing || push!(pending, (node.loose isa Node ? node.loose : node.loose[2], model[LOOSE, id]))
        push!(pending, (node.bare, model[BARE, id]))
        push!(pending, (node.inline.target, model[INLINE, id]))
        for index in eachindex(node.list)
            push!(pending, (node.list[index], model[LIST + index, id]))
        end
        for index in eachindex(node.links)
            push!(pending, (node.links[end + 1 - index].target, model[LINKS + index, id]))
        end
    end
    count
end

function exercise(seed::Int, steps::Int)
    model = zeros(Int, LINKS + LONGEST, ROOTS + steps)
    world = World(seed, 0, Node[], Vector{Any}(undef, SHELF), collect(1:ROOTS), zeros(Int, SHELF), model)
    foreach(_ -> push!(world.roots, fresh(world)), 1:ROOTS)
    compared = 0
    for step in 1:steps
        change(world)
        step % 700 == 0 && GC.gc()
        step % 250 == 0 && (compared += compare(world))
    end
    compared
end
