println(bitstring(BitVector([1, 0, 1, 1, 0, 0, 0, 0, 1]))) # => 10110000 1
println(bitstring(trues(2, 2)), repr(bitstring(falses(0)))) # => 1111""
println(bitstring(trues(66))[64:end]) # => 11111111 : 11
