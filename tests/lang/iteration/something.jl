println(something(nothing, Some(nothing), 2), " ", @something(nothing, 1, error("unreached")))  # => nothing 1
cell = Ref(1)
cell[] += 1
println(cell, " ", isassigned(Ref{String}()))  # => Base.RefValue{Int64}(2) false
