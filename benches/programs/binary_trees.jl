# Allocation with short and long lives.
struct Tree
    left::Union{Nothing,Tree}
    right::Union{Nothing,Tree}
end

grow(depth) = depth == 0 ? Tree(nothing, nothing) : Tree(grow(depth - 1), grow(depth - 1))
count_nodes(tree) = tree.left === nothing ? 1 : 1 + count_nodes(tree.left) + count_nodes(tree.right)

function main(deepest)
    println(count_nodes(grow(deepest + 1)))
    lasting = grow(deepest)
    for depth in 4:4:deepest
        total = 0
        for _ in 1:2^(deepest - depth + 4)
            total += count_nodes(grow(depth))
        end
        println(depth, " ", total)
    end
    println(count_nodes(lasting))
end

main(16)
