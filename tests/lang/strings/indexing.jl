s = "∀x ∃y"
println(length(s), ' ', ncodeunits(s), ' ', lastindex(s), ' ', collect(eachindex(s)))  # => 5 9 9 [1, 4, 5, 6, 9]
println(s[1], s[end], s[4:6], s[[9, 1]], s[begin:begin])  # => ∀yx ∃y∀∀
println((thisind(s, 3), nextind(s, 1), nextind(s, 0, 3), prevind(s, 9), prevind(s, 9, 2)))  # => (1, 4, 5, 6, 5)
println(first(s, 2), '|', last(s, 2), '|', first(s, 99), '|', reverse(s))  # => ∀x|∃y|∀x ∃y|y∃ x∀
println(get(s, 20, '?'), length(s, 2, 6))  # => ?3
