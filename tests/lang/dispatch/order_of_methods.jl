# The more specific come first, then those for a concrete type, and then the newer.
kind(::Integer) = 1
kind(::AbstractString) = 2
kind(::Any) = 3
kind(::AbstractChar) = 4
kind(::Int) = 5
println([m.sig.parameters[2] for m in methods(kind)])  # => DataType[Int64, AbstractChar, AbstractString, Integer, Any]
size_of(::Int) = 1
size_of(::AbstractString) = 2
size_of(::Char) = 3
size_of(::AbstractFloat) = 4
println([m.sig.parameters[2] for m in methods(size_of)])  # => DataType[Char, Int64, AbstractFloat, AbstractString]
macro twice(x) end
println(split(repr(only(methods(var"@twice"))), '(')[1])  # => var"@twice"
println(replace(split(repr(methods(x -> x)), '\n')[1], r"#\d+" => "#N"))  # => # 1 method for anonymous function "#N":
