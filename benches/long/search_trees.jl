# Allocation: many binary search trees are built node by node, walked and dropped, while a large one stays alive.
include("common/lcg.jl")

mutable struct Node
    key::Int
    left::Union{Node,Nothing}
    right::Union{Node,Nothing}
end

insert(::Nothing, key) = Node(key, nothing, nothing)

function insert(node::Node, key)
    if key < node.key
        node.left = insert(node.left, key)
    elseif key > node.key
        node.right = insert(node.right, key)
    end
    return node
end

function random_tree(rng, keys)
    tree = nothing
    for _ in 1:keys
        tree = insert(tree, next!(rng))
    end
    return tree
end

mirror(::Nothing) = nothing
mirror(node::Node) = Node(node.key, mirror(node.right), mirror(node.left))

left_depths(::Nothing, depth) = 0
left_depths(node::Node, depth) = depth + left_depths(node.left, depth + 1) + left_depths(node.right, depth)

function main(trees)
    rng = Lcg(10)
    kept = random_tree(rng, 100_000)
    total = 0
    for _ in 1:trees
        tree = random_tree(rng, 2000)
        for _ in 1:15
            tree = mirror(tree)
        end
        total += left_depths(tree, 0)
    end
    println(total, " ", left_depths(kept, 0))
end

main(isempty(ARGS) ? 1700 : parse(Int, ARGS[1]))
