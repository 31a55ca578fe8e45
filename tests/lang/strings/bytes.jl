bytes = Vector{UInt8}("hé")
println(bytes, codeunits("a"), b"\x01a")  # => UInt8[0x68, 0xc3, 0xa9]UInt8[0x61]UInt8[0x01, 0x61]
println(String(bytes), length(bytes))  # => hé0
println(bytes2hex([0x0f, 0xa0]), hex2bytes("0fA0"))  # => 0fa0UInt8[0x0f, 0xa0]
println(transcode(UInt16, "a😀"), transcode(String, UInt16[0xd83d, 0xde00]))  # => UInt16[0x0061, 0xd83d, 0xde00]😀

# A string is transcoded as its bytes, by a program's own method too.
struct Reversed end
Base.transcode(::Type{Reversed}, bytes::AbstractVector{UInt8}) = reverse(bytes)
println(transcode(Reversed, "ab"))  # => UInt8[0x62, 0x61]
