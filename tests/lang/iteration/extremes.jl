println(findmax([1, 3, 3]), findmin([2.0, NaN, 1.0]), findmax(abs, [-5, 2]))  # => (3, 2)(NaN, 2)(5, 1)
println(argmax(Dict(:a => 1, :b => 2)), " ", argmin(x -> (x - 3)^2, 1:9))  # => b 3
println(any([missing, true]), " ", all([missing, true]), " ", count(isodd, 1:5))  # => true missing 3
