redirect_stdout(() -> println("lost"), devnull)
original = stdout
reader, writer = redirect_stdout()
println("kept")
redirect_stdout(original)
close(writer)
print(uppercase(read(reader, String)))  # => KEPT
