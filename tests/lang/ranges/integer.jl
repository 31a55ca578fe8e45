println(5:1, ' ', 1:3:11, ' ', 10:-4:1, ' ', 5:2:1)  # => 5:4 1:3:10 10:-4:2 5:2:4
println(length(1:3:11), (1:3:11)[2], (1:10)[2:2:6], reverse(1:3))  # => 442:2:63:-1:1
println(4 in 1:3:11, 5 in 1:3:11, 2.0 in 1:3, sum(1:100))  # => truefalsetrue5050
println(collect(typemax(Int)-1:typemax(Int)) .- typemax(Int), length(0x00:0xff))  # => [-1, 0]256
println(intersect(1:2:20, 1:3:20), ' ', intersect(1:5, 4:9), ' ', mod(0, 1:3))  # => 1:6:19 4:5 3
println(collect(0x03:-1:0x01), typeof(Int8(1):Int8(2)))  # => [3, 2, 1]UnitRange{Int8}
