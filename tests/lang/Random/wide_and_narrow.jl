# Seeded numbers of the less common kinds are Julia's too.
using Random
digest(draw) = join((hash(repr(draw(make(9)))) % 10000 for make in (Xoshiro, MersenneTwister)), ' ')

println(digest(g -> (rand(g, Bool, 5), rand(g, Bool, 70), rand(g, Int8(1):Int8(9), 4))))  # => 6513 2357
println(digest(g -> (rand(g, Int128(1):Int128(9)), rand(g, 1:Int128(2)^100), rand(g, 1:Int128(2)^120))))
# => 7073 7871
println(digest(g -> (rand(g, 1:big(9)), rand(g, -5:big(10)^50), rand(g, BigFloat), randn(g, ComplexF32))))
# => 8195 5613
println(digest(g -> (rand(g, "aé∀"), rand(g, (1, 2, 3)), rand(g, BitSet([1, 70, 90])), rand(g, Set(1:9)))))
# => 7753 4991
