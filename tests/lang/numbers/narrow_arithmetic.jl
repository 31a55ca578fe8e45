# Specialized code has instructions of its own for these. BigInt is the judge.
edges(T) = T[typemin(T), typemin(T) + 1, 0, 1, 2, 11, isqrt(typemax(T)) + 1, typemax(T) - 1, typemax(T), -1 % T]

function count_wrong_flags(flagged::F, exact, xs::Vector{T}) where {F,T}
    return sum(flagged(x, y)[2] != !(typemin(T) <= exact(big(x), big(y)) <= typemax(T)) for x in xs, y in xs)
end

for (flagged, exact) in (Base.add_with_overflow => +, Base.sub_with_overflow => -, Base.mul_with_overflow => *)
    println([count_wrong_flags(flagged, exact, edges(T)) for T in (Int8, UInt16, Int32, UInt32, UInt64)])
end

quotient(x, y) = try div(x, y) catch error; error end
for T in (Int8, Int16)
    println(Any[quotient(x, y) for x in T[typemin(T), -7] for y in T[-1, 0, 1, 2]])
end

println([f(x) for x in Float32[-2.5, -0.25, 8388607.5, Inf] for f in (floor, ceil, trunc, round)])
println([trunc(UInt64, x) for x in [-0.5, 1.5, prevfloat(2.0^63), 2.0^63, nextfloat(2.0^63), prevfloat(2.0^64)]])

for x in (0x12, Int16(-2), 0x12345678, -0x0123456789abcdef % Int, 0x0123456789abcdef_fedcba9876543200, Int128(-3))
    println(repr(bswap(x)), " ", repr(bitreverse(x)))
end
# => [0, 0, 0, 0, 0]
# => [0, 0, 0, 0, 0]
# => [0, 0, 0, 0, 0]
# => Any[DivideError(), DivideError(), -128, -64, 7, DivideError(), -7, -3]
# => Any[DivideError(), DivideError(), -32768, -16384, 7, DivideError(), -7, -3]
# => Float32[-3.0, -2.0, -2.0, -2.0, -1.0, -0.0, -0.0, -0.0, 8.388607f6, 8.388608f6, 8.388607f6, 8.388608f6, Inf, Inf, Inf, Inf]
# => UInt64[0x0000000000000000, 0x0000000000000001, 0x7ffffffffffffc00, 0x8000000000000000, 0x8000000000000800, 0xfffffffffffff800]
# => 0x12 0x48
# => -257 32767
# => 0x78563412 0x1e6a2c48
# => 1239145715825564926 -8625472533961032833
# => 0x0032547698badcfeefcdab8967452301 0x004c2a6e195d3b7ff7b3d591e6a2c480
# => -2658455991569831745807614120560689153 -85070591730234615865843651857942052865
