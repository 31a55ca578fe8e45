function f(a, ::Int)
    b = 2
    for i in 1:1
        println(sort(collect(Base.@locals); by=first))
    end
    c = 3
end
f(1, 0)  # => Pair{Symbol, Any}[:a => 1, :b => 2, :i => 1]
println(isempty(Base.@locals))  # => true
