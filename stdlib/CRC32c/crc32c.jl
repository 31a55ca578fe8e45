# The CRC-32C (Castagnoli) checksum.

export crc32c

const REMAINDERS = UInt32[foldl((r, _) -> (r >> 1) ⊻ isodd(r) * 0x82f63b78, 1:8; init=UInt32(byte)) for byte in 0:255]

"The checksum of bytes, a string or a stream. To go on from earlier data, pass its checksum as `crc`."
function crc32c(bytes::AbstractArray{UInt8}, crc::UInt32=0x00000000)
    remainder = ~crc
    for byte in bytes
        remainder = REMAINDERS[(remainder % UInt8 ⊻ byte)+1] ⊻ (remainder >> 8)
    end
    return ~remainder
end

crc32c(text::Union{String,SubString{String}}, crc::UInt32=0x00000000) = crc32c(codeunits(text), crc)
crc32c(io::IO, crc::UInt32=0x00000000) = crc32c(read(io), crc)
crc32c(io::IO, count::Integer, crc::UInt32=0x00000000) = crc32c(read(io, count), crc)
