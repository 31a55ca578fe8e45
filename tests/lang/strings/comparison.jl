println(cmp("abc", "abd"), cmp("b", "a"), cmp("", ""), ' ', "Z" < "a", ' ', "a" < "ab")  # => -110 true true
println(sort(["pear", "Fig", "apple"]), sort([:b, :a]), max("a", "b"))  # => ["Fig", "apple", "pear"][:a, :b]b
