# `mmap` for reading: the array is a copy of the file's contents. A mapping that could write to its file is refused.

export mmap

function mmap(io::IO, ::Type{Array{T,N}}, dims::Tuple{Vararg{Integer,N}}, offset::Integer=position(io);
              grow::Bool=true, shared::Bool=true) where {T,N}
    shared && iswritable(io) && throw(unsupported("mapping a file that is open for writing"))
    before = position(io)
    try
        return read!(seek(io, offset), Array{T,N}(undef, dims))
    finally
        seek(io, before)
    end
end

mmap(io::IO, ::Type{Vector{T}}=Vector{UInt8}, count::Integer=(filesize(io) - position(io)) ÷ sizeof(T),
     offset::Integer=position(io); options...) where {T} = mmap(io, Vector{T}, (count,), offset; options...)

mmap(path::AbstractString, args...; options...) = open(io -> mmap(io, args...; options...), path)
