# The CRC-32C (Castagnoli) checksum.

export crc32c

"The checksum of bytes, a string or a stream. To go on from earlier data, pass its checksum as `crc`."
crc32c(bytes::Array{UInt8}, crc::UInt32=0x00000000) = checksum_crc32c(bytes, 0, length(bytes), Int(crc))
crc32c(bytes::AbstractArray{UInt8}, crc::UInt32=0x00000000) = crc32c(UInt8[byte for byte in bytes], crc)
crc32c(text::Union{String,SubString{String}}, crc::UInt32=0x00000000) = checksum_crc32c(byte_span(text)..., Int(crc))

function crc32c(io::IO, crc::UInt32=0x00000000)
    while !eof(io)
        crc = crc32c(read(io, 1 << 16), crc)
    end
    return crc
end

crc32c(io::IO, count::Integer, crc::UInt32=0x00000000) = crc32c(read(io, count), crc)
