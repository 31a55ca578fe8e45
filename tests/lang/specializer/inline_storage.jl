include("support/listing.jl")

struct Sample
    time::Int
    value::Float64
end
overwrite!(samples, i) = (samples[i] = Sample(i, samples[i].value); nothing)
println(join(operations(overwrite!, [Sample(1, 2)], 1), " "))  # => ArrayLoad ArrayStore Return
