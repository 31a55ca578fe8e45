# Arrays of plain data are written as Julia lays them out.
io = IOBuffer()
println(write(io, [(0x01, Int16(2))]), ' ', write(io, ['a']), ' ', write(io, BitVector([1, 0, 1])))  # => 4 4 8
seekstart(io)
println(read!(io, [(0x00, Int16(0))]), read!(io, ['?']), read!(io, falses(3)))
# => Tuple{UInt8, Int16}[(0x01, 2)]['a']Bool[1, 0, 1]
println(collect(Iterators.reverse(eachline(IOBuffer("a\r\nb\n")))))  # => ["b", "a"]

storage(::Base.GenericIOBuffer{T}) where {T} = T
println(storage(io), ' ', read(Base.GenericIOBuffer([0x61], true, false, true, false, 1), String))  # => Vector{UInt8} a
