println(string(1, 'a', :b, 2.5, nothing, true, [1, 2]), " $(-12) $(0x0f)")  # => 1ab2.5nothingtrue[1, 2] -12 15
println('a' * "b" * 'c', "ab"^2, '-'^3, repeat("", 5))  # => abcabab---
println(join(1:4, ", ", " and "), '|', join(["a"], ", ", " and "), '|', join("xyz", '-'))  # => 1, 2, 3 and 4|a|x-y-z
println(lpad(7, 3, '0'), rpad("ab", 5, "xy"), lpad("漢", 4), '|', textwidth("漢a"))  # => 007abxyx  漢|3
n = 2
println(lazy"n is $n, twice $(2n)")  # => n is 2, twice 4
