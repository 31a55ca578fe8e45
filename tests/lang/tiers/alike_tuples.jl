# Tuples that differ only in which type they hold have one type, so their tags cannot tell them apart.
@noinline first_of(t) = t[1]
pick(c) = first_of((c ? Int : Float64, 1))
println(count(i -> pick(isodd(i)) === Int, 1:1000))  # => 500

# A tuple with a union in it, asserted to be one of two tuple types.
function second(i)
    t = (i, i % 3 == 0 ? 1 : i % 3 == 1 ? 2.5 : i > 0 ? 2 : nothing)
    (t::Union{Tuple{Int,Int},Tuple{Int,Float64}})[2]
end
println(sum(second, 1:900))  # => 1650.0
