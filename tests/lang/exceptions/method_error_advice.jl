# What a MethodError says about constructors, conversions and rows, and which methods it puts first.
message(f) = try f() catch e; sprint(showerror, e) end
heading(f) = first(split(message(f), "\n\nClosest"))

abstract type Shape end
println(message(() -> Shape(1))) # => MethodError: no constructors have been defined for Shape
println(heading(() -> Union{Shape,Nothing}(1))) # => MethodError: no method matching Union{Nothing, Shape}(::Int64)

struct Box{T,S} end
println(heading(() -> convert(Box{Int,Val{1}}, Box{Int,Val{2}}())))
# => MethodError: Cannot `convert` an object of type
# =>   Box{Int64,Val{2}} to an object of type
# =>   Box{Int64,Val{1}}

total(v::Vector{Int}) = sum(v)
println(heading(() -> total([1 2])))
# => MethodError: no method matching total(::Matrix{Int64})
# =>
# => You might have used a 2d row vector where a 1d column vector was required.
# => Note the difference between 1d column vector [1,2,3] and 2d row vector [1 2 3].
# => You can convert to a column vector with the vec() function.
println(heading(() -> total([1.0 2]))) # => MethodError: no method matching total(::Matrix{Float64})

pick(a::Int, b::String) = 1
pick(a, b, c) = 2
foreach(println, filter(startswith("  pick"), split(message(() -> pick(1, 2)), '\n')))
# =>   pick(::Any, ::Any, !Matched::Any)
# =>   pick(::Int64, !Matched::String)

println(last(split(message(() -> digits(5; base=1)), '\n'))) # => The base must not be in `[-1, 0, 1]`.
