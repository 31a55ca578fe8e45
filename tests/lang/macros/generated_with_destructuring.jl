@generated describe((a, b), more...) = :(($(length(more)), a + b))
println(describe((1, 2), :x))  # => (1, 3)
