# newt only: from a later Julia
println(rtruncate("abcdef", 4), ' ', ltruncate("abcdef", 4), ' ', ctruncate("abcdef", 4), ' ', rtruncate("ab", 4))  # => abc… …def ab…f ab
println(rtruncate("🍕🍕 I love 🍕", 10), ' ', ctruncate("🍕🍕 I love 🍕", 10))  # => 🍕🍕 I lo… 🍕🍕 …e 🍕
