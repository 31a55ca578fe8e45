# Other tasks run while one waits for a process, and a Pipe can feed a process that has started.
input, output = Pipe(), Pipe()
process = run(pipeline(`tr a-z A-Z`; stdin=input, stdout=output); wait=false)
close(output.in)
answer = @async read(output, String)
yield()
write(input, "late")
close(input.in)
println(fetch(answer), ' ', success(process))  # => LATE true

echo = open(`cat`, "r+")
line = @async readline(echo)
yield()
println(echo, "again")
flush(echo)
println(fetch(line))  # => again
close(echo)
