# Specialized code computes on the two words of a 128-bit integer. BigInt is the judge.
const WORDS = UInt64[0, 1, 3, 2^32, 0x7fffffffffffffff, 0x8000000000000000, 0x9e3779b97f4a7c15, typemax(UInt64)]
samples(T) = [(UInt128(high) << 64 | low) % T for high in WORDS[[1, 2, 6, 7, 8]] for low in WORDS]
attempt(f, args...) = try f(args...) catch error; typeof(error) end

function count_wrong(f::F, xs, ys, judge) where {F}
    return sum(attempt(f, x, y) != judge(x, y) for x in xs, y in ys)
end

for T in (Int128, UInt128)
    xs = samples(T)
    few = xs[[1:9; 17; 30; end]]
    wrapped(f) = (x, y) -> f(big(x), big(y)) % T
    dividing(f) = (x, y) -> y == 0 || (f === div && x == typemin(T) && y == -1) ? DivideError : f(big(x), big(y))
    println(T)
    println([count_wrong(f, xs, few, wrapped(f)) for f in (+, -, *, &, |, xor)])
    println([count_wrong(f, xs, few, (x, y) -> f(big(x), big(y))) for f in (==, <, <=)])
    println([count_wrong(f, xs, few, dividing(f)) for f in (div, rem, mod)])
    println([count(x -> f(x) != f(big(x)) % T, xs) for f in (-, ~, abs)])

    counts = [typemin(Int) + 1, -128, -65, -64, -1, 0, 1, 63, 64, 65, 127, 128, typemax(Int)]
    left(x, n) = (big(x) << clamp(n, -200, 200)) % T
    println(count_wrong(<<, few, counts, left), count_wrong(>>, few, counts, (x, n) -> left(x, -n)),
            count_wrong(>>>, few, counts, (x, n) -> left(unsigned(x), -n)))
end
# => Int128
# => [0, 0, 0, 0, 0, 0]
# => [0, 0, 0]
# => [0, 0, 0]
# => [0, 0, 0]
# => 000
# => UInt128
# => [0, 0, 0, 0, 0, 0]
# => [0, 0, 0]
# => [0, 0, 0]
# => [0, 0, 0]
# => 000

function count_wrong_conversions(::Type{T}, xs) where {T}
    exact(x) = typemin(T) <= big(x) <= typemax(T) ? big(x) : InexactError
    return count(x -> attempt(y -> T(y), x) != exact(x) || x % T != big(x) % T, xs)
end

narrow = (Int8[-128, -1, 0, 127], [typemin(Int), -1, 5], WORDS, [false, true])
println([count_wrong_conversions(T, xs) for T in (Int128, UInt128) for xs in narrow])  # => [0, 0, 0, 0, 0, 0, 0, 0]
for xs in (samples(Int128), samples(UInt128))
    println([count_wrong_conversions(T, xs) for T in (Int8, UInt32, Int64, UInt64, Int128, UInt128)])
end
# => [0, 0, 0, 0, 0, 0]
# => [0, 0, 0, 0, 0, 0]

function generate(n)
    x = Int128(1)
    for i in 1:n
        x = (x * 6364136223846793005 + i) % 1000000000000000003
    end
    return x
end

println(generate(2000))  # => 516064021185344760
