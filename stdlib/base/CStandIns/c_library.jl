# The functions of C's library that work in the sandbox too. `C_LIBRARY_STAND_INS` has their names.

memmove(to, from, count::Integer) = Ptr{Nothing}(copy_bytes(byte_pointer(to), byte_pointer(from), Int(count)))
memcpy(to, from, count::Integer) = memmove(to, from, count)
memset(to, byte::Integer, count::Integer) = Ptr{Nothing}(store_bytes(byte_pointer(to), fill(byte % UInt8, count)))
strlen(text) = UInt(c_string_length(byte_pointer(text)))

memcmp(a, b, count::Integer) =
    Int32(cmp(load_bytes(byte_pointer(a), Int(count)), load_bytes(byte_pointer(b), Int(count))))

function memchr(bytes, byte::Union{Integer,Char}, count::Integer)
    p = byte_pointer(bytes)
    found = findfirst(i -> unsafe_load(p, i) == byte % UInt8, 1:count)
    return Ptr{UInt8}(found === nothing ? C_NULL : p + (found - 1))
end
