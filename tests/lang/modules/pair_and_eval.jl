# A bare module has `Core`'s `eval`.
baremodule Bare
value = eval(Bare, 1)
end
println(Bare.value)  # => 1

# Unlike other types, `Pair` gets no constructor through the name `=>`.
pair = 1 => 2
@eval a => b = 2  # error: function Base.=> must be explicitly imported to be extended
