f(x) = "first"
waiting = @async f(wait())
yield()
unstarted = Task(() -> f(1))
f(x::Int) = "second"
println(fetch(schedule(waiting, 1)), " ", fetch(schedule(unstarted)), " ", fetch(@async f(1)))  # => first first second

# Both worlds make the same calls by turns, until they are hot.
size_of(x) = 1
total(n) = sum(size_of, 1:n)
requests, answers = Channel{Int}(0), Channel{Any}(0)
@async foreach(n -> put!(answers, total(n)), requests)
size_of(x::Int) = 0.5
println(unique((put!(requests, 4); (take!(answers), total(4))) for _ in 1:1000))  # => [(4, 2.0)]
