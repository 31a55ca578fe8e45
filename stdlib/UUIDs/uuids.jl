# Making UUIDs, as RFC 9562 defines them.

import Base: UUID
import Random: AbstractRNG, RandomDevice
import SHA: sha1

export UUID, uuid1, uuid4, uuid5, uuid7, uuid_version

const namespace_dns = UUID("6ba7b810-9dad-11d1-80b4-00c04fd430c8")
const namespace_url = UUID("6ba7b811-9dad-11d1-80b4-00c04fd430c8")
const namespace_oid = UUID("6ba7b812-9dad-11d1-80b4-00c04fd430c8")
const namespace_x500 = UUID("6ba7b814-9dad-11d1-80b4-00c04fd430c8")

# In tenths of a microsecond, from the start of the Gregorian calendar to 1970.
const GREGORIAN_TICKS = 122192928000000000

uuid_version(id::UUID) = Int((id.value >> 76) & 0xf)

function stamped(bits::UInt128, version::Int)
    cleared = bits & ~(UInt128(0xf) << 76 | UInt128(3) << 62)
    return UUID(cleared | UInt128(version) << 76 | UInt128(2) << 62)
end

"A UUID made of the time and a random node."
function uuid1(rng::AbstractRNG=RandomDevice())
    ticks = UInt128(round(Int, time() * 1e7) + GREGORIAN_TICKS)
    node = rand(rng, UInt64) | UInt64(1) << 40
    return stamped(ticks << 96 | ((ticks >> 32) & 0xffff) << 80 | (ticks >> 48) << 64 | node, 1)
end

"A random UUID."
uuid4(rng::AbstractRNG=RandomDevice()) = stamped(rand(rng, UInt128), 4)

"The UUID of `name` in a namespace: always the same one."
function uuid5(namespace::UUID, name::AbstractString)
    digest = sha1([hex2bytes(string(namespace.value; base=16, pad=32)); codeunits(String(name))])
    return stamped(parse(UInt128, bytes2hex(digest[1:16]); base=16), 5)
end

"A UUID that starts with the time in milliseconds, so that later ones sort later."
uuid7(rng::AbstractRNG=RandomDevice()) = stamped(UInt128(floor(Int, time() * 1e3)) << 80 | rand(rng, UInt128) >> 48, 7)
