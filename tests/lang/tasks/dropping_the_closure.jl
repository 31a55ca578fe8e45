# A running task may let go of its function, so that what that captured can be collected.
task = @async begin
    current_task().code = nothing
    yield()
    :finished
end
println(fetch(task), " ", task.code)  # => finished nothing
