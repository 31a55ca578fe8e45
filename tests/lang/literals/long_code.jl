println(sum(eval(Expr(:vect, 1:5000..., 0.5))))  # => 1.25025005e7
println(eval(Expr(:call, :+, 1:5000...)), " ", eval(foldl((a, b) -> :($a - $b), 1:2000)))  # => 12502500 -2000998
