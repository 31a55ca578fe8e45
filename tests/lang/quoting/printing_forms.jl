# `print` writes quotes and `$` as source. `show` has put a quote around them, so it builds them instead.
code = Meta.parse(raw":(f($x, $(a + b)))")
println(code)  # => :(f($x, $(a + b)))
println(repr(Meta.parse(raw"$x")))  # => :($(Expr(:$, :x)))

for text in ("0 * x", "2 * x", "2 * e1", "(a,; b)", "+(a, b...)", "T{a = 1}", "a[(b;)]", "a'ᵀ", "a.:(b + c)", "(a = b)...",
             "using A: (..)", "export @var\"#\"", "macro m end", "var\"'\" = 1", "{a b}", "a ≔ b")
    println(Meta.parse(text))
end
# => 0 * x
# => 2x
# => 2 * e1
# => (a,; b)
# => +(a, b...)
# => T{a = 1}
# => a[(b;)]
# => a'ᵀ
# => a.:(b + c)
# => (a = b)...
# => using A: (..)
# => export @var"#"
# => macro m end
# => var"'" = 1
# => {a b}
# => a ≔ b

println(Base.remove_linenums!(:(function ==(a, b) if a; 1 elseif b; 2 end end)))
# => function ==(a, b)
# =>     if a
# =>         1
# =>     elseif b
# =>         2
# =>     end
# => end
println(Expr(:using, :A))  # => $(Expr(:using, :A))
@show :(a + b)  # => $(Expr(:quote, :(a + b))) = :(a + b)
