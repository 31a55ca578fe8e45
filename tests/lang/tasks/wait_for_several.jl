# newt only: from a later Julia
gate = Base.Event()
quick, slow = @async(1), @async(wait(gate))
done, remaining = waitany([quick, slow])
println(done == [quick], " ", remaining == [slow])  # => true true
notify(gate)
println(map(length, waitall([quick, slow])))  # => (2, 0)
