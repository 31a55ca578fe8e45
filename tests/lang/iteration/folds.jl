println(foldl(=>, 1:3), " | ", foldr(=>, 1:3))  # => (1 => 2) => 3 | 1 => (2 => 3)
println(reduce(*, ["a", "b"]; init=">"), " ", mapreduce(*, +, 1:3, 4:6))  # => >ab 32
println(sum(Int8[100, 100]), " ", typeof(sum(UInt8[])), " ", prod(Float64[]), " ", sum((true,)))  # => 200 UInt64 1.0 1
println(sum(x for x in 1:0), " ", sum(i * j for i in 1:3 for j in 1:i))  # => 0 25
println(maximum(abs, Int[]), " ", maximum(Int[]; init=-1))  # => 0 -1
