mutable struct Triple
    a::Int
    b::Float64
    c::String
    Triple(values...) = new(values...)
    Triple(first::Symbol, rest) = new(0, rest...)
end
println(Triple(1.0, 2, "c"))  # => Triple(1, 2.0, "c")
println(Triple(:zero, Any[1, "x"]))  # => Triple(0, 1.0, "x")
println(isdefined(Triple(1, 2), :c))  # newt only: Julia refuses it  # => false
Triple(1, 2, "c", 4)  # error: ArgumentError: new: too many arguments (expected 3)
