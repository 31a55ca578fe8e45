include("support/listing.jl")

function total(xs)
    sum = 0.0
    for x in xs
        sum += x
    end
    return sum
end
println(loop_operations(total, [1.0]))  # => FAdd NextElement
