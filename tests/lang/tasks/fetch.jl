t = @task 6 * 7
println(istaskstarted(t), " ", fetch(schedule(t)), " ", istaskdone(t))  # => false 42 true
x = 1
t = @async $x + 1
x = 10
println(fetch(t))  # => 2
println(asyncmap(x -> 2x, 1:3; ntasks=2))  # => [2, 4, 6]
