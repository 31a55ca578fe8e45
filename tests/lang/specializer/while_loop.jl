include("support/listing.jl")

function strike!(flags, i, step, n)
    while i <= n
        flags[i] = false
        i += step
    end
end
println(loop_operations(strike!, [true], 1, 2, 1))  # => ArrayStore Add+IfLe
