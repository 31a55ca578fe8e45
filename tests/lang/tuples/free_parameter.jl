println(NTuple{2}((1, "a")), " ", convert(Tuple{T,T} where {T<:Integer}, (1.0, 0x02)))  # => (1, "a") (1, 0x02)
println(try NTuple{2}([1, "a"]) catch e; typeof(e) end)  # => TypeError
