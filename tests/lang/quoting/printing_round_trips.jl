for text in ("a + b * c", "(a + b) * c", "(a - b) - c", "-x", "2x", "!(f(x))", "a < b <= c", "f(a, k = 1; z...)",
             "x.y.z", "f.(x)", "a[1, 2]", "T{S} where S <: Real", "(a,)", "(a = 1, b = 2)", "[1 2; 3 4]", "x'",
             "[x for x = 1:3 if p(x)]", "a && (b || c)", "x::Int", "\"a\$(b)\"", "using A.B: c as d", "Base.:+",
             "(-1) ^ x", "f(var\"a b\")", "r\"a\"i", "a .+= 1")
    string(Meta.parse(text)) == text || println(text, " prints as ", Meta.parse(text))
end
println(repr(:(a + 1)), " ", repr(QuoteNode(:a)), " ", repr(Expr(:odd, 1)))  # => :(a + 1) :(:a) :($(Expr(:odd, 1)))
