using Test

either(x) = x > 1 ? 1 : 1.0
println(try @inferred either(2) catch e; e.msg end)
# => return type Int64 does not match inferred return type Union{Float64, Int64}
println(@inferred Float64 either(2))  # => 1

# Julia folds the search away, so this must not fail.
first_float(t) = t[findfirst(x -> x isa Float64, t)]
println(@inferred first_float((1, 2.0)))  # => 2.0
