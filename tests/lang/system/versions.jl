println(v"1.2", ' ', repr(v"1.2.3-rc.1+b5"), ' ', v"1.2.3".minor == 2, ' ', VERSION >= v"1.6")  # => 1.2.0 v"1.2.3-rc.1+b5" true true
println(issorted([v"1.0-", v"1.0.0-2", v"1.0.0-10", v"1.0.0-a", v"1", v"1.0.0+1", v"1.0+", v"1.0.1"]))  # => true
println(tryparse(VersionNumber, "1.x"))  # => nothing
