child = run(`sh -c 'exit 5'`; wait=false)
timedwait(() -> child.exitcode == 5, 30; pollint=0.01)
println(child.exitcode)  # => 5
child = run(ignorestatus(`sh -c 'kill -PIPE $$'`))
println(success(child), ' ', child.termsignal)  # => false 13

# A task that waits for a child's output lets timers fire.
child = open(`cat`, "r+")
Timer(_ -> (print(child, "one line\nand"); close(child.in)), 0.01)
println(readlines(child))  # => ["one line", "and"]

stream = Base.BufferStream()
run(pipeline(`echo all`; stdout=stream); wait=false)
print(read(stream, String))  # => all

deaf = open(`true`, "w")
wait(deaf)
write(deaf, "anyone?")
# error: write: broken pipe (EPIPE)
