using InteractiveUtils
v, r = [1], Ref(1)
found = (@which([1, 2]), @which(v[1] = 2), @which(r.x = 2), @which(v'), @which("a$v"), @which(@show 1))
println(map(nameof, found))  # => (:vect, :setindex!, :setproperty!, :adjoint, :string, Symbol("@show"))
println(nameof(@which map(v) do x; x end))  # => map
