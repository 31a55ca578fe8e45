include("support/listing.jl")

# The state of the iteration stays known beside an item that is not.
function count_items(items)
    next, count = iterate(item for item in items), 0
    while next !== nothing
        next, count = iterate((item for item in items), next[2]), count + 1
    end
    return count
end
println(is_static(count_items, Any[1, "two"]), " ", count_items(Any[1, "two"]))  # => true 2
