# newt only: from a later Julia
println(collect(logrange(1, 1000, 4)), collect(logrange(2, 16; length=4)))
# => [1.0, 10.0, 100.0, 1000.0][2.0, 4.0, 8.0, 16.0]
