letters = Iterators.Stateful("abcde")
println(popfirst!(letters), peek(letters))  # => ab
println(collect(zip(letters, 1:2)))  # => [('b', 1), ('c', 2)]
println(join(letters), " ", isempty(letters))  # => de true
