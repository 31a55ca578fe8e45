# Arrays whose elements are the bytes of a file.

export mmap

const PAGESIZE = CStandIns.jl_getpagesize()
const PROT_READ = Cint(1)
const PROT_WRITE = Cint(2)
const MAP_SHARED = Cint(1)
const MAP_PRIVATE = Cint(2)
const MS_ASYNC = 1
const MS_INVALIDATE = 2
const MS_SYNC = 4
const MADV_NORMAL = 0
const MADV_RANDOM = 1
const MADV_SEQUENTIAL = 2
const MADV_WILLNEED = 3
const MADV_DONTNEED = 4

"Stands for a file in `mmap`, which then gives an array of zeros."
struct Anonymous <: IO
    name::String
    readonly::Bool
    create::Bool
end
Anonymous() = Anonymous("", false, true)

Base.isopen(::Anonymous) = true
Base.iswritable(io::Anonymous) = !io.readonly
Base.position(::Anonymous) = 0

const Mappable = Union{Array,BitArray}

"""
    mmap(file, T=Vector{UInt8}[, dims, offset]; grow=true, shared=true)
    mmap(T, dims)

An array of type `T` whose elements lie in a file, given by its name or an open stream. If that is writable and the
mapping is `shared`, changing the array changes the file, which grows to hold it. With no file it is an array of zeros.
"""
function mmap(io::IO, ::Type{Array{T,N}}, dims::Tuple{Vararg{Integer,N}}, offset::Integer=position(io);
              grow::Bool=true, shared::Bool=true) where {T,N}
    isopen(io) || throw(ArgumentError("$io must be open to mmap"))
    isbitstype(T) || throw(ArgumentError("unable to mmap $T; must satisfy isbitstype(T) == true"))
    count = Int(prod(dims))
    size = checked_mul(count, elsize(Vector{T}))
    size >= 0 || throw(ArgumentError("requested size must be ≥ 0, got $size"))
    offset >= 0 || throw(ArgumentError("requested offset must be ≥ 0, got $offset"))
    (size == 0 || io isa Anonymous) && return Array{T,N}(undef, dims)
    isreadable(io) ||
        throw(ArgumentError("mmap requires read permissions on the file (open with \"r+\" mode to override)"))
    writes = shared && iswritable(io)
    if io isa IOStream
        make_room(io, Int(offset) + size, grow)
        vector = file_map(io.handle, Int(offset), size, T, count, writes)
        vector === nothing || return N == 1 ? vector::Vector{T} : reshape(vector::Vector{T}, map(Int, dims))
    end
    writes && throw(unsupported("a writable mapping at an unaligned offset, or after 30,000 others,"))
    return copy_of_part(io, Array{T,N}(undef, dims), offset)
end

function make_room(io::IOStream, size::Int, grow::Bool)
    present = filesize(io)
    (size <= present || !isfile(io)) && return nothing
    iswritable(io) || throw(ArgumentError("unable to increase file size to $size due to read-only permissions"))
    grow || throw(ArgumentError("requested size $size larger than file size $present, but requested not to grow"))
    truncate(io, size)
    return nothing
end

function copy_of_part(io::IO, array::Array, offset::Integer)
    before = position(io)
    try
        return read!(seek(io, offset), array)
    finally
        seek(io, before)
    end
end

function mmap(io::IO, ::Type{<:BitArray}, dims::Tuple{Vararg{Integer,N}}, offset::Integer=position(io);
              options...) where {N}
    count = Int(prod(dims))
    chunks = mmap(io, Vector{UInt64}, (cld(count, 64),), offset; options...)
    # The bits past the end must be zero.
    count % 64 == 0 || (chunks[end] &= ~(typemax(UInt64) << (count % 64)))
    return BitArray{N}(chunks, count, map(Int, dims), Unchecked())
end

mmap(io::IO, T::Type{<:Mappable}, count::Integer, offset::Integer=position(io); options...) =
    mmap(io, T, (count,), offset; options...)
mmap(io::IO, ::Type{Vector{T}}=Vector{UInt8}; options...) where {T} =
    mmap(io, Vector{T}, (filesize(io) - position(io)) ÷ sizeof(T); options...)

mmap(path::AbstractString, args...; options...) =
    open(io -> mmap(io, args...; options...), path, isfile(path) || length(args) < 2 ? "r" : "w+")

mmap(T::Type{<:Mappable}, dims::Tuple{Vararg{Integer}}; shared::Bool=true) = mmap(Anonymous(), T, dims)
mmap(T::Type{<:Mappable}, dims::Integer...; shared::Bool=true) = mmap(Anonymous(), T, dims)

"Wait until the changes to a mapped array are on the disk."
sync!(array::Array, flags::Integer=MS_SYNC) = file_map_sync(array)
sync!(bits::BitArray, flags::Integer=MS_SYNC) = sync!(bits.chunks, flags)

# Only advice, which may be ignored.
madvise!(::Mappable, advice::Integer=MADV_NORMAL) = nothing
