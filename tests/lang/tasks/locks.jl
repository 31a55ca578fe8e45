guard = ReentrantLock()
log = String[]
@sync for name in ("a", "b")
    @async lock(guard) do
        push!(log, name)
        yield()
        @lock guard push!(log, name)
    end
end
println(join(log), " ", islocked(guard))  # => aabb false
ready = Condition()
waiter = @async wait(ready)
yield()
println(notify(ready, :go), fetch(waiter))  # => 1go
