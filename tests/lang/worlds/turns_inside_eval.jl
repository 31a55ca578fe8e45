# Tasks leave `eval` and `include` in the order that they entered, which a shared stack would not allow.
log = Symbol[]
gates = [Channel{Int}(1) for _ in 1:3]
tasks = [@async @eval (push!(log, :in); x = take!(gates[$i]); push!(log, :out); 10x) for i in 1:3]
yield()
for i in 1:3
    put!(gates[i], i)
    wait(tasks[i])
end
println(log, " ", fetch.(tasks))  # => [:in, :in, :in, :out, :out, :out] [10, 20, 30]

# Each has its own open module, file and error.
source(name, last) = "module $name\nyield()\n__init__() = (yield(); print(:$name, ' '))\nyield()\nend\n$last"
first_task = @async include_string(Main, source(:First, "1"), "first.jl")
second_task = @async include_string(Main, source(:Second, "error(2)"), "second.jl")
failure = try wait(second_task) catch; second_task.exception end
println(fetch(first_task), " ", failure.file, ":", failure.line)  # => First Second 1 second.jl:6

mktempdir() do folder
    paths = map(("a", "b")) do name
        mkdir(joinpath(folder, name))
        write(joinpath(folder, name, "inner.jl"), ":$name")
        write(joinpath(folder, name, "outer.jl"), "yield()\ninclude(\"inner.jl\")")
        joinpath(folder, name, "outer.jl")
    end
    println(fetch.([@async include(path) for path in paths]))  # => [:a, :b]
end

# A statement of the script ends while a task waits in `eval`, and another never comes back from it.
waiting = @async @eval wait() + 1
@async @eval wait()
yield()
println(fetch(schedule(waiting, 1)))  # => 2

forever() = @eval forever()
println(try forever() catch e; typeof(e) end)  # => StackOverflowError
