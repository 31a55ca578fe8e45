# What has been read makes room again.
io = PipeBuffer(maxsize=8)
print(write(io, "0123456789"), " ")
skip(io, 2)
println(write(io, "abc"), " ", read(io, String))  # => 8 2 234567ab

source, target = IOBuffer("text"), IOBuffer()
println(write(target, source), " ", eof(source), " ", String(take!(target)))  # => 4 true text
