stream = Base.BufferStream()
reader = @async readlines(stream)
print(stream, "one\ntw")
yield()
println(stream, "o")
close(stream)
println(fetch(reader))  # => ["one", "two"]
