macro kind(::Symbol) "symbol" end
macro kind(::Any, rest...) "other $(length(rest))" end
macro here() __source__.line end
macro shout_str(text, flags="") uppercase(text) * flags end
println(@kind(a), " ", @kind(a + 1, 2), " ", @here, " ", shout"a"x, " ", @__LINE__)  # => symbol other 1 5 Ax 5
