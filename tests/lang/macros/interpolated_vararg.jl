# A `Vararg` that is put into a signature as a value makes the parameter variadic.
@eval any_number(xs::$(Vararg{Int})) = xs
@eval two(x, xs::$(Vararg{Any,2})) = xs
@eval bare(xs::$Vararg) = xs
println(any_number(1, 2, 3), any_number(), two(1, 2, 3), bare('a'))  # => (1, 2, 3)()(2, 3)('a',)
