using Base.Iterators
println(collect(zip(1:3, "ab")), collect(enumerate("ab")))  # => [(1, 'a'), (2, 'b')][(1, 'a'), (2, 'b')]
println(collect(take(drop(cycle(1:3), 2), 4)))  # => [3, 1, 2, 3]
println(collect(product(1:2, (:a, :b))))  # => [(1, :a) (1, :b); (2, :a) (2, :b)]
println(collect(flatten([[1], Int[], [2, 3]])), map(sum, partition(1:5, 2)))  # => [1, 2, 3][3, 7, 5]
println(collect(takewhile(<(3), countfrom())), collect(dropwhile(<(3), 1:4)))  # => [1, 2][3, 4]
println(collect(Iterators.reverse(enumerate([:a, :b]))))  # => [(2, :b), (1, :a)]
println(collect(Iterators.accumulate(+, 1:4)), join(partition("héllo", 2), "|"))  # => [1, 3, 6, 10]hé|ll|o
