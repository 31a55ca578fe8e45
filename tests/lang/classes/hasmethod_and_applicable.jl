class Pen
    new(width::Float64; dashed = false) end
    new(name::String, size::Int) end
    private new(secret::Char) end
    new fine(scale::Int) end
end
Pen(::Nothing) = Pen(1.0)
Base.convert(::Type{Pen}, name::Symbol) = Pen(String(name), 1)

println([hasmethod(Pen, Tuple{T}) for T in (Float64, Int, Nothing, Symbol, Char, String)])  # => Bool[1, 1, 1, 1, 0, 0]
println([applicable(Pen, x) for x in (1.0, 1, nothing, :a, 'c', "s")])  # => Bool[1, 1, 1, 1, 0, 0]
println(hasmethod(Pen, Tuple{}), " ", applicable(Pen, 1, 2, 3), " ", length(methods(Pen)))  # => false false 3
println(hasmethod(Pen, Tuple{Float64}, (:dashed,)), " ", hasmethod(Pen, Tuple{Float64}, (:bold,)))  # => true false
println(hasmethod(Pen, Tuple{String}, (:size,)))  # => true
println(applicable(Pen.fine, 1.0), " ", applicable(Pen.fine, "s"), " ", hasmethod(Pen.fine, Tuple{}))  # => true false false
println(applicable(Pen.new, nothing), " ", applicable(Pen.new, 'c'))  # => true false
