using Unicode
println(length(graphemes("noe\u0308l🇫🇷")), ' ', length.(graphemes("e\u0301a")), ' ', graphemes("exposé", 3:6))  # => 5 [2, 1] posé
