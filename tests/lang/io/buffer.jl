io = IOBuffer()
println(write(io, "aé", 'b', 0x21), ' ', position(io))  # => 5 5
print(io, 12, :c, 1.5)
println(String(take!(io)), ' ', position(io))  # => aéb!12c1.5 0
write(io, "hello")
seek(io, 1)
write(io, 'E')
println(read(io, String), ' ', read(seekstart(io), 2), ' ', String(take!(truncate(io, 3))))  # => llo UInt8[0x68, 0x45] hEl
println(write(IOBuffer(; maxsize=3), "abcde"))  # => 3
