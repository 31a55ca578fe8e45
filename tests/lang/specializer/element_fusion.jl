include("support/listing.jl")

function inner(a, b)
    sum = 0.0
    for i in 1:length(a)
        sum += a[i] * b[i]
    end
    return sum
end
println(loop_operations(inner, [1.0], [1.0]))  # => ArrayLoad×2+FMul+FAdd CountUpTo
bump!(counts, i) = (counts[i + 1] += i; nothing)
println(join(operations(bump!, [1], 0), " "))  # => ArrayUpdate Return
positive(xs, i) = xs[i] > 0 ? 1 : 2
println(first(operations(positive, [1], 1)))  # => ArrayLoad+IfLe
