println((parse(Int, " -42 "), parse(Int, "ff"; base=16), parse(UInt8, "0b101"), parse(Int, '7')))  # => (-42, 255, 0x05, 7)
println((tryparse(Int8, "128"), tryparse(Int8, "-128"), tryparse(Int, "1.0"), tryparse(UInt, "-1")))
# => (nothing, -128, nothing, nothing)
println((parse(Float64, "1e-3"), parse(Float32, "-inf"), parse(Bool, "true"), parse(ComplexF64, "1e-1 - 2im")))
# => (0.001, -Inf32, true, 0.1 - 2.0im)
parse(Int, "12a")
# error: ArgumentError: invalid base 10 digit 'a' in "12a"
