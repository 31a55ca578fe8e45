io = IOBuffer()
println(write(io, Int16(258), 1.5, UInt32[1, 2]))  # => 18
seekstart(io)
println((read(io, Int16), read(io, Float64), read!(io, zeros(UInt32, 2))))  # => (258, 1.5, UInt32[0x00000001, 0x00000002])
read(io, UInt8)
# error: EOFError: read end of file
