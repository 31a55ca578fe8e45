include("support/listing.jl")

function squares(n)
    total = 0
    for i in 1:n
        total += i * i
    end
    return total
end
println(loop_operations(squares, 10))  # => Mul+Add CountUpTo
