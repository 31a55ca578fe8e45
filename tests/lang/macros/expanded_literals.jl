# `macroexpand` gives the value of a literal, which pattern-matching macros rely on.
println(map(typeof, (@macroexpand(v"1.2"), @macroexpand(r"a+"), @macroexpand(big"7"))))  # => (VersionNumber, Regex, BigInt)
println(@macroexpand(lazy"a $b") isa Expr)  # => true
code = Meta.parse("\"text\" f() = 1")
println(deepcopy(code) == code)  # => true
