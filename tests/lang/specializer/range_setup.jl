include("support/listing.jl")

function neighbours!(xs, first, last)
    for i in first:last
        xs[i] = xs[i + 1]
    end
end
println(count(startswith("If"), operations(neighbours!, [1, 2], 1, 1)))  # => 1
println(loop_operations(neighbours!, [1, 2], 1, 1))  # => ArrayLoad ArrayStore CountUpTo

turns(a, b) = (n = 0; for _ in a:b; n += 1; end; n)
turns_after(a, b) = (n = 0; for _ in a+1:b; n += 1; end; n)
least, most = typemin(Int), typemax(Int)
println(turns.([least, least + 1, most, most, 3], [least, least, most, least, 2]))  # => [1, 0, 1, 0, 0]
println(turns_after.([most, least, most - 1], [least + 1, least, most]))  # => [2, 0, 1]
