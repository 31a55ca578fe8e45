println(missing + 1, " ", missing == missing, " ", isequal(missing, missing))  # => missing missing true
println(true | missing, " ", false & missing, " ", true & missing)  # => true false missing
println(sum(skipmissing([1, missing, 2])), " ", coalesce(missing, 2), " ", 1 in [missing])  # => 3 2 missing
println([1, 2.5, missing], argmax(skipmissing([1, missing, 5])))  # => Union{Missing, Float64}[1.0, 2.5, missing]3
