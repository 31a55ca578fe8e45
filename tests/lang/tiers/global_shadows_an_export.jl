# Base exports these names, and the program takes them for itself before it reads them.
begin
    count = 0
    println(count)  # => 0
end
start() = global sum = 1
finish() = (start(); sum)
println(finish())  # => 1
println(abs2(3))  # => 9
abs2 = 4
# error: cannot assign a value to imported variable Base.abs2 from module Main
