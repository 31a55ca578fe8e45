# What identifies a package, and one version of it.

"A package's name and, if it has one, its UUID."
struct PkgId
    uuid::Union{UUID,Nothing}
    name::String

    PkgId(uuid::UUID, name::AbstractString) = new(uuid.value == 0 ? nothing : uuid, name)
    PkgId(::Nothing, name::AbstractString) = new(nothing, name)
end

PkgId(name::AbstractString) = PkgId(nothing, name)

function PkgId(m::Module, name::AbstractString=String(nameof(moduleroot(m))))
    root = moduleroot(m)
    package = package_of(root)
    return PkgId(package === nothing ? standard_uuid(nameof(root)) : package.id.uuid, name)
end

==(a::PkgId, b::PkgId) = a.name == b.name && a.uuid == b.uuid
hash(id::PkgId, h::UInt) = hash(id.name, hash(id.uuid, h))
show(io::IO, id::PkgId) = print(io, id.name, " [", something(id.uuid, "top-level"), ']')

# The UUID of an extension, or of a project that states none. It has the form of version 5.
function derived_uuid(owner::UUID, text::String)
    high, low = hash(text, (owner.value >> 64) % UInt64), hash(text, ~(owner.value % UInt64))
    return UUID(UInt128(high & ~0x000000000000f000 | 0x5000) << 64 | low >> 2 | 0x8000000000000000)
end

"A SHA-1 hash, such as that of a git tree."
struct SHA1
    bytes::NTuple{20,UInt8}
end

function SHA1(bytes::Vector{UInt8})
    length(bytes) == 20 || throw(ArgumentError("wrong number of bytes for SHA1 hash: $(length(bytes))"))
    return SHA1((bytes...,))
end

SHA1(hex::AbstractString) = SHA1(hex2bytes(hex))

parse(::Type{SHA1}, hex::AbstractString) = SHA1(hex)
tryparse(::Type{SHA1}, hex::AbstractString) = ncodeunits(hex) == 40 && all(isxdigit, hex) ? SHA1(hex) : nothing
print(io::IO, hash::SHA1) = print(io, bytes2hex(UInt8[hash.bytes...]))
show(io::IO, hash::SHA1) = print(io, "SHA1(\"", hash, "\")")
isless(a::SHA1, b::SHA1) = isless(a.bytes, b.bytes)
