include("support/listing.jl")

mutable struct Settings
    scale::Float64
    offset::Float64
end
function apply!(xs, settings)
    for i in 1:length(xs)
        xs[i] = i * (settings.scale * settings.offset)
    end
end
println(loop_operations(apply!, [1.0], Settings(1, 2)))  # => IntToF FMul ArrayStore CountUpTo
