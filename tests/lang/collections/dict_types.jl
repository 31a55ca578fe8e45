println(typeof(Dict()), " ", typeof(Dict(1 => 2, 3 => 4.0)))  # => Dict{Any, Any} Dict{Int64, Real}
println(typeof(Dict(x => string(x) for x in 1:0)))  # => Dict{Int64, String}
println(typeof(Dict(zip("ab", 1:2))), " ", typeof(Dict(Any[(1, 2)])))  # => Dict{Char, Int64} Dict{Int64, Int64}
println(mergewith(+, Dict(1 => 1), Dict(1 => 0.5)))  # => Dict(1 => 1.5)
