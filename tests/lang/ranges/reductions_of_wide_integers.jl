println(prod(big(1):big(25)))  # => 15511210043330985984000000
println(maximum(abs2, Int128(1):Int128(3)), " ", sum(identity, UInt(1):UInt(3)))  # => 9 6
println(cumsum(big(1):big(3)), " ", big.(1:3))  # => BigInt[1, 3, 6] 1:3
