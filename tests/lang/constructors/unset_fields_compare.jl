struct Maybe
    x::String
    Maybe() = new()
    Maybe(x) = new(x)
end
println(Maybe() === Maybe(), " ", Maybe() === Maybe("a"))  # => true false
println(hash(Maybe()) == hash(Maybe()))  # => true
println(deepcopy(Maybe()))  # => Maybe(#undef)
