include("support/listing.jl")

is_numeric(x) = x isa Vector{<:Real}
println(join(operations(is_numeric, [1]), " "))  # => Return
