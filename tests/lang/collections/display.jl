show(stdout, MIME"text/plain"(), Dict(:a => [1, 2]))
println()
# => Dict{Symbol, Vector{Int64}} with 1 entry:
# =>   :a => [1, 2]
show(stdout, MIME"text/plain"(), Set(["x"]))
println()
# => Set{String} with 1 element:
# =>   "x"
println(Dict{Int,Any}(1 => 2), " ", Dict{Int,Int}(), " ", Set{Int}())  # => Dict{Int64, Any}(1 => 2) Dict{Int64, Int64}() Set{Int64}()
println(Pair{Any,Int}(1, 2), " ", keys(Dict(1 => 2)))  # => Pair{Any, Int64}(1, 2) [1]
println(pairs((a=1,)))  # => Base.Pairs(:a => 1)
