# Each operation that machine code has, on the values where it is easiest to get wrong.
edges(T::Type{<:Integer}) = [[x % T for x in (0, 1, 2, 3, 7, 31, 32, 63, 64, 65, 100, -1, -2, -7, -64, -65)]; typemin(T); typemax(T)]
edges(T::Type{<:AbstractFloat}) = T[0, -0.0, 0.5, 1.5, 2.5, -2.5, 3, 2.0^53, 2.0^63, -2.0^63, 1e30, Inf, -Inf, NaN]

bits(x::Integer) = x % Int
bits(x::AbstractFloat) = isnan(x) ? 1 : reinterpret(Int, Float64(x))
bits(results::Tuple) = foldl((all, x) -> 31all + mod(bits(x), 1_000_003), results; init=0)
@noinline attempt(f, x, y) = try bits(f(x, y)) catch problem; problem isa DivideError ? -1 : -2 end
digest(f, xs, ys) = foldl((all, code) -> 31all + mod(code, 1_000_003), [attempt(f, x, y) for x in xs for y in ys]; init=0) % UInt16

wrapping(x, y) = (x + y, x - y, x * y, -x, ~x, abs(x), x & y, x | y, x ⊻ y, min(x, y), max(x, y), x < y, x <= y, x == y)
counting(x, y) = (count_ones(x), leading_zeros(x), trailing_zeros(x), Float64(x), Float32(x), x % Int8, x % UInt16)
shifting(x, y) = (n = y % Int; (x << n, x >> n, x >>> n, x << 3, x >> 3, x >>> 3))
dividing(x, y) = (x ÷ y, x % y, mod(x, y))
by_constants(x::T, y) where {T} = (x ÷ T(7), x % T(7), mod(x, T(7)), x ÷ T(8), x % T(8), mod(x, T(8)), x ÷ T(3), x % T(100))
for T in (Int64, UInt64, Int32, UInt8)
    println([digest(f, edges(T), edges(T)) for f in (wrapping, counting, shifting, dividing, by_constants)])
end

checked(x, y) = (Base.add_with_overflow(x, y), Base.sub_with_overflow(x, y), Base.mul_with_overflow(x, y), hash(x))
by_others(x, y) = (x ÷ -7, mod(x, -7), x ÷ 1_000_000_007, mod(x, 1_000_000_007), x % typemax(Int), (x % UInt) % 0xfffffffffffffff1)
println([digest(f, edges(Int), edges(Int)) for f in (checked, by_others, (x, y) -> Int8(x), (x, y) -> UInt(x))])

floating(x, y) = (x + y, x - y, x * y, x / y, -x, abs(x), sqrt(abs(x)), fma(x, y, x), x < y, x <= y, x == y, !(x > y), x >= y ? x : y)
rounding(x, y) = (floor(x), ceil(x), trunc(x), round(x), Float32(x), Float64(x))
for T in (Float64, Float32)
    println([digest(f, edges(T), edges(T)) for f in (floating, rounding, (x, y) -> trunc(Int, x))])
end
println(digest((x, y) -> (x < y, x == y, x >= y), [edges(Int); 2^53 + 1], edges(Float64)))

# => UInt16[0x75b4, 0xd760, 0xc786, 0xc21f, 0x5420]
# => UInt16[0x07b1, 0x1dc0, 0xfedb, 0x8b4b, 0x5020]
# => UInt16[0xb5dc, 0x0000, 0x691c, 0x3829, 0x5f80]
# => UInt16[0x76b8, 0x97c0, 0x1501, 0xe9f8, 0xabc0]
# => UInt16[0xd9ba, 0xb720, 0x8cc0, 0x36c0]
# => UInt16[0xc1e7, 0xdbc0, 0x5ea0]
# => UInt16[0x1b31, 0xdf20, 0x5ea0]
# => 51277
