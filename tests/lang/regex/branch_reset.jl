println(match(r"(?|(a)|(b)(c))(?<last>d)\1", "ada"))  # => RegexMatch("ada", 1="a", 2=nothing, last="d")
println(match(r"(?|(a)|(b)(c))(?<last>d)\1", "bcdb"))  # => RegexMatch("bcdb", 1="b", 2="c", last="d")
