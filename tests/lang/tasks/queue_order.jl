gate = Condition()
woken = Symbol[]
for (name, first) in ((:early, false), (:urgent, true))
    @async (wait(gate; first); push!(woken, name))
end
yield()
foreach(_ -> (notify(gate; all=false); yield()), 1:2)
println(woken)  # => [:urgent, :early]

(questions, answers), _ = Base.channeled_tasks(2, (from, to) -> put!(to, 2 * take!(from)))
println(isempty(questions.cond_take))  # => false
put!(questions, 21)
println(collect(answers))  # => Any[42]

polls = Ref(0)
println(timedwait(() -> (polls[] += 1) == 2, 0; pollint=0.001))  # => ok
