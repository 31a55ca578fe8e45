lazy = Regex("a+", Base.DEFAULT_COMPILER_OPTS | Base.PCRE.UNGREEDY, Base.DEFAULT_MATCH_OPTS)
println(match(lazy, "aaa").match, ' ', lazy)  # => a Regex("a+", 0x040e0002, 0x40000000)
println(match(r"^a", "a", 1, Base.PCRE.NOTBOL), ' ', match(r"b", "ab", 1, Base.PCRE.ANCHORED))  # => nothing nothing
println(endswith("ab", r"a|ab"), ' ', r"a"ia * r"b"a)  # => true r"(?i:a)(?:b)"a
println(Base.PCRE.err_message(Base.PCRE.ERROR_NOMATCH))  # => no match
println(findall(b"aa", b"aaab"; overlap=true))  # => UnitRange{Int64}[1:2, 2:3]
Regex("a{3,2}")
# error: PCRE compilation error: numbers out of order in {} quantifier at offset 5
