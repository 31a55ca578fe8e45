# What does not parse holds its exception, and raises it when it is evaluated.
failure(code) = try eval(code) catch problem; typeof(problem) end
for code in (Meta.parse("f(1"), Meta.parse("1 2"; raise=false))
    println(code.head, " ", typeof(code.args[1]), " ", failure(code))
end
# => incomplete Base.Meta.ParseError Base.Meta.ParseError
# => error Base.Meta.ParseError Base.Meta.ParseError
println(failure(Meta.parseall("1\n)")))  # => Base.Meta.ParseError
