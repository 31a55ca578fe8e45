x = 1
let x = x + 1, y = x * 10, z, (a, b) = (y, x), t::Float64 = 1, twice(n) = 2n
    println((x, y, @isdefined(z), a, b, t, twice(4)))  # => (2, 20, false, 20, 2, 1.0, 8)
end
println(x)  # => 1
