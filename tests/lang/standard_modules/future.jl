using Future
println(Future.copy!([1], [2, 3]))  # => [2, 3]

code = Base.replace_linenums!(Expr(:block, LineNumberNode(1, :a), esc(Expr(:block, LineNumberNode(2, :a)))), LineNumberNode(9, :b))
println(code.args[1].line, " ", code.args[2].args[1].args[1].line)  # => 9 2
