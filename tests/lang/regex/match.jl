m = match(r"(?<hour>\d+):(\d+)(pm)?", "at 12:45")
println(m)  # => RegexMatch("12:45", hour="12", 2="45", 3=nothing)
println((m.match, m.offset, m.offsets, m[:hour], m["hour"], m[2], haskey(m, "x")))  # => ("12:45", 4, [4, 7, 0], "12", "12", "45", false)
hour, minute = m
println(hour, minute, ' ', match(r"x", "abc"), ' ', match(r"\d", "1a2", 2).match)  # => 1245 nothing 2
println(findfirst(r"é+", "aééb"), ' ', startswith("abc", r"b"), ' ', endswith("abc", r"b|bc"))  # => 2:4 false true
