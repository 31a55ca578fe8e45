caught(f) = try f() catch e; e end
e = caught(() -> include("parts/failing.jl"))
println(typeof(e), " ", basename(e.file), ":", e.line, " ", e.error.msg, " ", reached)  # => LoadError failing.jl:3 inside true
println(typeof(caught(() -> include(string("absent", ".jl")))))  # => SystemError
e = caught(() -> include_string(Main, "1\n)", "text"))
println(e.file, " ", e.line, " ", e.error isa Meta.ParseError)  # => text 2 true
println(include_string(Main, "a = 2\na + @__LINE__"))  # => 4
