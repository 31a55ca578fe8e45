# A task that reads a pipe waits for the writer, until that closes its end.
original = stdout
reader, writer = redirect_stdout()
text = @async read(reader, String)
print("before ")
yield()
print("after")
redirect_stdout(original)
close(writer)
println(fetch(text))  # => before after
