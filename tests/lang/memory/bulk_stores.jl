# New objects that are put in an old array all at once survive.
old = Vector{Any}(undef, 3000)
GC.gc()
fill!(old, string("all", 1))
copyto!(old, 1001, Any[string(i) for i in 1:1500], 1, 1500)
copyto!(old, 2999, Any[string("few", 2)], 1, 1)
garbage = [zeros(100) for _ in 1:2000]
println(old[[1, 1001, 2500, 2999, 3000]]) # => Any["all1", "1", "1500", "few2", "all1"]
