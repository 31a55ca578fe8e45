println(occursin(r"ABC"i, "abc"), occursin(r"^b$"m, "a\nb\nc"), occursin(r"a.b"s, "a\nb"), occursin(r"a.b", "a\nb"))
# => truetruetruefalse
println(occursin(r"a b # note"x, "ab"), occursin(r"\w"a, "é"), occursin(r"\w", "é"))  # => truefalsetrue
println(r"a\"b"im, ' ', r"a" == Regex("a"), ' ', r"a"i * "." * r"b")  # => r"a\"b"im true r"(?i:a)\Q.\E(?:b)"
