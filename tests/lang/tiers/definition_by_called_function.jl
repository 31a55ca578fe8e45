# Unlike a function, a top-level loop sees each definition as soon as it is made.
current() = 0
define(i) = @eval current() = $i
total = 0
for i in 1:1000
    i % 400 == 0 && define(i)
    global total += current()
end
println(total)  # => 320800
