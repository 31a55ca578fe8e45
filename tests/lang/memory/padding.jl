# Bytes can be read as a struct with padding, and what lies in the padding never counts.
struct Header; kind::UInt8; size::UInt32; end
println(reinterpret(Header, UInt8.(1:8))[1]) # => Header(0x01, 0x08070605)

function with_padding(x::T, filler) where {T}
    array = [x]
    GC.@preserve array for k in 2:4
        unsafe_store!(Ptr{UInt8}(pointer(array)), filler, k)
    end
    return array
end

function compare(x)
    a, b = with_padding(x, 0xaa), with_padding(x, 0x55)
    boxed = Any[a[1], b[1]]
    same = true
    for _ in 1:400
        same &= a[1] === b[1] === x && objectid(a[1]) == objectid(boxed[2]) && hash(b[1]) == hash(boxed[1])
    end
    return same && boxed[1] === boxed[2] && objectid(x) == objectid(boxed[1])
end
println(compare(Header(1, 2)), " ", compare(ntuple(i -> Header(i, i), 12))) # => true true

words = zeros(UInt32, 3)
reinterpret(NTuple{3,UInt8}, words)[2] = (0x01, 0x02, 0x03)
println(words) # => UInt32[0x01000000, 0x00000302, 0x00000000]
