function typed()
    local a::Float64
    b::Int8 = 1.0
    a = 1
    set() = (a = 2)
    println(set(), " ", a, " ", typeof(b))
    b = 300
end
g::Float64 = 1
g = 2
println(g)  # => 2.0
typed()  # => 2 2.0 Int8
# error: InexactError: trunc(Int8, 300)
