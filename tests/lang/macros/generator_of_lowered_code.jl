# newt only: a gap
code = ccall(:jl_expand, Any, (Any, Any), Expr(:lambda, Any[], Expr(:block, 1)), Main)
code.code  # error: the field `code` of a `CodeInfo` is not supported by Newt
