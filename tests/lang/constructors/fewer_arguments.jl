mutable struct Partly
    a
    b
    c
    Partly(a) = new(a)
    Partly() = new()
end
x = Partly(1)
println(isdefined(x, :a), " ", isdefined(x, :b), " ", isdefined(x, 3))  # => true false false
println(x, " ", Partly())  # => Partly(1, #undef, #undef) Partly(#undef, #undef, #undef)
x.c = 3
println(x)  # => Partly(1, #undef, 3)
x.b  # error: UndefRefError: access to undefined reference
