# A new integer type defines the same few methods as in Julia, and none of them clashes with the library's.
struct Count <: Integer
    n::Int
end
Base.promote_rule(::Type{Count}, ::Type{Int}) = Count
Base.div(a::Count, b::Count, mode::RoundingMode) = Count(div(a.n, b.n, mode))
Base.:/(a::Count, b::Real) = a.n / b
Base.:>>(a::Count, shift::UInt) = Count(a.n >> shift)
println(Count(7) ÷ 2, ' ', Count(1) / 4, ' ', Count(8) >> 2)
# => Count(3) 0.25 Count(2)
println(cld(Count(7), Count(2)))  # newt only: ambiguous in Julia  # => Count(4)

# Division from the left keeps its order when products do not commute.
struct Word <: Number
    text::String
end
Base.conj(w::Word) = Word(reverse(w.text))
Base.:/(a::Word, b::Word) = Word(a.text * "/" * b.text)
println(Word("ab") \ Word("cd"))  # => Word("ab/cd")
