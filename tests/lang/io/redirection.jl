redirect_stdout(() -> println("lost"), devnull)
original = stdout
reader, writer = redirect_stdout()
println("kept")
redirect_stdout(original)
close(writer)
print(uppercase(read(reader, String)))  # => KEPT

ends = redirect_stdout()
print("by place")
redirect_stdout(original)
close(ends[2])
println(read(ends[1], String))  # => by place
