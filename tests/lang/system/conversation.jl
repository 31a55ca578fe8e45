# More than a pipe holds goes each way.
child = open(`cat`, "r+")
answer = @async read(child, String)
foreach(i -> println(child, "line ", i), 1:40_000)
close(child.in)
println(countlines(IOBuffer(fetch(answer))), ' ', success(child))  # => 40000 true

questions, answers = Pipe(), Pipe()
child = run(pipeline(`sh -c 'while read x; do echo $((x * 2)); done'`; stdin=questions, stdout=answers); wait=false)
for number in (4, 21)
    println(questions, number)
    println(readline(answers))
end
# => 8
# => 42
close(questions)
wait(child)

copied = IOBuffer()
run(pipeline(`cat`; stdin=IOBuffer("z"^300_000), stdout=copied))
println(length(take!(copied)))  # => 300000
run(pipeline(`head -c 1`; stdin=IOBuffer("z"^1000), stdout=copied))
run(pipeline(`sh -c 'echo a >&2; echo b >/dev/stderr'`; stderr=copied))
println(repr(String(take!(copied))))  # => "za\nb\n"
