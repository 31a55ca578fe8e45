∀(test, xs) = all(test, xs)
∃(test, xs) = any(test, xs)
∄(test, xs) = !∃(test, xs)
println(∀(isodd, [1, 3]), ∃(iseven, [1]), ∄(iseven, [1]))  # => truefalsetrue
println(map(Base.isidentifier, ("∀x", "⅀", "⦜", "◻", "⨛", "⨇", "⌿")))  # => (true, true, true, true, true, false, false)
println(repr(Symbol("∃")), " ", :(∀ + ∿))  # => :∃ ∀ + ∿
