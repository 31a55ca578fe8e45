println(Meta.parse("a; b").head, " ", Meta.parse("f(").head, " ", Meta.parse("x\ny", 1))  # => toplevel incomplete (:x, 3)
Meta.show_sexpr(:(f(1)))
println()  # => (:call, :f, 1)
println(try Meta.parse("1 2") catch e typeof(e) end)  # => Base.Meta.ParseError
