# Equal fractions hash alike and compare alike, whichever path their type takes.
fractions = [1//3, -12//35, 5//24, typemin(Int)//3, 7//8, typemax(Int)//(typemax(Int) - 1)]
println(all(x -> hash(x) == hash(big(x)) == hash(Rational{Int128}(x)), fractions))  # => true
println(all((x < y) == (big(x) < big(y)) for x in fractions, y in fractions))  # => true
println(1//3 > 1/3, ' ', 1//10 < 0.1, ' ', 1//2 == 0.5, ' ', 1//0 == Inf, ' ', 1//3 < NaN)  # => true true true true false
println(big(1)//6 + 1//10, ' ', big(1)//6 - 1//6)  # => 4//15 0//1
