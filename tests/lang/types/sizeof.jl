# Sizes are Julia's, with its padding.
struct Padded; a::UInt8; b::Int32; c::UInt8 end
println(sizeof(Padded), " ", Int(fieldoffset(Padded, 2)), " ", sizeof(Tuple{Int8,Int8}))  # => 12 4 2
println(sizeof(1.0f0), " ", sizeof(Int128), " ", sizeof(nothing))  # => 4 16 0
sizeof(Real)
# error: Abstract type Real does not have a definite size.
