include("support/listing.jl")

factor = 3
scaled(x) = factor * x
println("DynamicCall" in operations(scaled, 1), " ", "ExitToGeneric" in operations(scaled, 1))  # => false true
