println((sqrt ∘ abs)(-4), " ", (!isodd)(2), " ", 3 |> Returns(1))  # => 2.0 true 1
println(map(splat(+), [(1, 2), (3, 4)]), filter(>(1), [1, 2, 3]))  # => [3, 7][2, 3]
println(repr(sin ∘ cos), " ", repr(!isodd))  # => sin ∘ cos !isodd
println(Base.Fix{2}(string, "b")("a", "c"), " ", Iterators.nth("héllo", 2))  # newt only: from a later Julia  # => abc é
