# newt only: there are no world ages
f(x) = "first"
waiting = @async f(wait())
yield()
f(x::Int) = "second"
println(fetch(schedule(waiting, 1)))  # => second

answer() = 1
function redefine_and_call()
    before = answer()
    @eval answer() = 2.5
    return before, answer()
end
println(redefine_and_call())  # => (1, 2.5)
