println("before")  # => before
run(`echo hello`)  # => hello
print(read(pipeline(`echo abc`, `tr a-c A-C`), String))  # => ABC
println(success(`true`), success(`false`), run(ignorestatus(`sh -c "exit 3"`)).exitcode)  # => truefalse3
out = IOBuffer()
run(pipeline(`sort`; stdin=IOBuffer("b\na\n"), stdout=out))
println(repr(String(take!(out))), readchomp(addenv(`sh -c 'echo $X'`, "X" => 5)))  # => "a\nb\n"5
run(`false`)
# error: failed process: Process(`false`, ProcessExited(1)) [1]
