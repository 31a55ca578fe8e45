macro inner(x) :($(esc(x)) + 1) end
macro outer(x) esc(:(@inner $x)) end
println(@macroexpand(@outer a).args[2:end], " ", @macroexpand1(@outer a).head)  # => Any[:a, 1] macrocall
