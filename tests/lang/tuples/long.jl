t = ntuple(identity, 100)
println(sum(t), " ", sum(map(x -> 2x, t)), " ", reverse(t)[1])  # => 5050 10100 100
println(t == Tuple(1:100), " ", hash(t) == hash(Tuple(1.0:100.0)), " ", 77 in t)  # => true true true
println(length(filter(iseven, t)), " ", max(t...))  # => 50 100
