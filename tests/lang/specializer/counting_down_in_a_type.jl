# Recursion on `Val{N}` is followed to its end, so that tuples of many elements keep their types.
using InteractiveUtils

power(x, ::Val{0}) = one(x)
power(x, ::Val{N}) where {N} = x * power(x, Val(N - 1))
twelfth(x) = power(x, Val(12))
shifted(t) = sum(t .+ 1)
squares(x) = ntuple(i -> i * x, Val(32))[32]

for (f, x) in (twelfth => 2.0, shifted => ntuple(float, 12), squares => 0.5)
    println(f(x), " ", occursin("DynamicCall", string(@code_specialized f(x))))
end
# => 4096.0 false
# => 90.0 false
# => 16.0 false
