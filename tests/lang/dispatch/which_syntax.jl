using InteractiveUtils
v, r = [1], Ref(1)
found = (@which([1, 2]), @which(v[1] = 2), @which(r.x = 2), @which(v'), @which("a$v"), @which(@show 1))
println(map(m -> m.name, found))  # => (:vect, :setindex!, :setproperty!, :adjoint, :string, Symbol("@show"))
println((@which map(v) do x; x end).name)  # => map
