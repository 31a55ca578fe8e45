# Pointers reach the bytes of arrays, strings and mutable objects.
v = Int32[1, 2, 3]
p = pointer(v)
unsafe_store!(p, 7, 2)
println(v, ' ', unsafe_load(p + 8), ' ', Int(pointer(v, 3) - p))  # => Int32[1, 7, 3] 3 8
println(repr(unsafe_load(Ptr{UInt64}(p))))  # => 0x0000000700000001
unsafe_store!(Ptr{UInt8}(p), 1, 2)
println(v[1])  # => 257
unsafe_copyto!(p, pointer(view(v, 2:3)), 2)
println(v, ' ', unsafe_wrap(Array, p, 3) == v)  # => Int32[7, 3, 3] true

s = "hello, world"
println(unsafe_string(pointer(s, 8)), unsafe_string(pointer(SubString(s, 2)), 3))  # => worldell
println(pointer(s) == pointer(codeunits(s)))  # => true

mutable struct Record
    flag::Bool
    data::NTuple{3,Float64}
end
record = Record(true, (1.0, 2.0, 3.0))
unsafe_store!(Ptr{Float64}(pointer_from_objref(record) + 8), 9.5, 2)
println(record, ' ', unsafe_pointer_to_objref(pointer_from_objref(record)) === record)
# => Record(true, (1.0, 9.5, 3.0)) true

block = Ptr{UInt16}(Libc.malloc(4))
unsafe_store!(block, 0x6261); unsafe_store!(block, 0x0063, 2)
println(unsafe_string(Ptr{UInt8}(block)))  # => abc
Libc.free(block)

# A stream that takes text in bulk.
struct Chunks <: IO
    seen::Vector{String}
end
Base.unsafe_write(io::Chunks, p::Ptr{UInt8}, n::UInt) = (push!(io.seen, unsafe_string(p, n)); Int(n))
chunks = Chunks([])
print(chunks, "ab", 12)
println(chunks.seen)  # => ["ab", "12"]
cell = Ref{UInt16}(0)
unsafe_read(IOBuffer([0x01, 0x02]), cell, 2)
println(repr(cell[]))  # => 0x0201
