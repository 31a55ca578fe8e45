s = BitSet([200, -70, 3])
println(s, " ", 3 in s, " ", 4 in s, " ", extrema(s))  # => BitSet([-70, 3, 200]) true false (-70, 200)
println(union(s, BitSet(4:5)), setdiff(s, BitSet([3])))  # => BitSet([-70, 3, 4, 5, 200])BitSet([-70, 200])
println(pop!(s), " ", s == Set([3, -70]))  # => 200 true
