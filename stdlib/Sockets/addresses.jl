# Internet addresses, and their text.

export IPAddr, IPv4, IPv6, @ip_str, islinklocaladdr

abstract type IPAddr end

"An IPv4 address, from a number, four parts, or text such as `127.0.0.1`."
struct IPv4 <: IPAddr
    host::UInt32
    IPv4(host::Integer) = new(checked_host(host, UInt32, "IPv4"))
end

"An IPv6 address, from a number, eight parts, or text such as `::1`."
struct IPv6 <: IPAddr
    host::UInt128
    IPv6(host::Integer) = new(checked_host(host, UInt128, "IPv6"))
end

function checked_host(host::Integer, T::Type, name::String)
    host < 0 && throw(ArgumentError("$name address must be positive"))
    host > typemax(T) && throw(ArgumentError("$name address must fit within $(8 * sizeof(T)) bits"))
    return T(host)
end

function joined_fields(fields, bits::Int, name::String)
    largest = 1 << bits - 1
    all(field -> 0 <= field <= largest, fields) || throw(ArgumentError("$name field out of range (must be 0-$largest)"))
    return foldl((host, field) -> host << bits | UInt128(field), fields; init=UInt128(0))
end

IPv4(a::Integer, b::Integer, c::Integer, d::Integer) = IPv4(joined_fields((a, b, c, d), 8, "IPv4"))
IPv6(a::Integer, b::Integer, c::Integer, d::Integer, e::Integer, f::Integer, g::Integer, h::Integer) =
    IPv6(joined_fields((a, b, c, d, e, f, g, h), 16, "IPv6"))
IPv4(text::AbstractString) = parse(IPv4, text)
IPv6(text::AbstractString) = parse(IPv6, text)

for T in (:Int32, :UInt32, :Int64, :UInt64, :Int128, :UInt128, :BigInt)
    @eval Base.$T(ip::IPAddr) = $T(ip.host)
end

Base.isless(a::T, b::T) where {T<:IPAddr} = isless(a.host, b.host)
Base.broadcastable(ip::IPAddr) = Ref(ip)

const localhost = IPv4(127, 0, 0, 1)

islinklocaladdr(ip::IPv4) = ip.host >> 16 == 0xa9fe
islinklocaladdr(ip::IPv6) = ip.host >> 118 == 0xfe80 >> 6
is_loopback(ip::IPv4) = ip.host >> 24 == 127
is_loopback(ip::IPv6) = ip.host == 1

## Text

Base.show(io::IO, ip::IPAddr) = print(io, "ip\"", ip, '"')
Base.print(io::IO, ip::IPv4) = join(io, (Int(ip.host >> shift & 0xff) for shift in 24:-8:0), '.')

# The first longest run of two or more zero fields is left out.
function Base.print(io::IO, ip::IPv6)
    fields = [string((ip.host >> shift) % UInt16; base=16) for shift in 112:-16:0]
    runs = [first:last for first in 1:7 for last in first+1:8 if all(==("0"), fields[first:last])]
    isempty(runs) && return join(io, fields, ':')
    gap = argmax(length, runs)
    print(io, join(fields[1:first(gap)-1], ':'), "::", join(fields[last(gap)+1:end], ':'))
end

function ipv4_field(text::AbstractString)
    isempty(text) && throw(ArgumentError("empty field in IPv4 address"))
    length(text) > 1 && text[1] == '0' && throw(ArgumentError(
        "Leading zeros in IPv4 addresses are disallowed due to ambiguity.\n" *
        "If the address is in octal or hexadecimal, convert it to decimal, otherwise remove the leading zero.\n"))
    return parse(Int, text; base=10)
end

# The last field fills the bytes that the others leave.
function Base.parse(::Type{IPv4}, text::AbstractString)
    fields = map(ipv4_field, split(text, '.'))
    rest = pop!(fields)
    leading, bits_left = joined_fields(fields, 8, "IPv4"), 32 - 8 * length(fields)
    bits_left > 0 && 0 <= rest < 1 << bits_left || throw(ArgumentError("IPv4 field too large"))
    return IPv4(leading << bits_left | UInt128(rest))
end

function ipv6_fields(text::AbstractString)
    fields = Int[]
    for field in (isempty(text) ? () : split(text, ':'))
        '.' in field ? append!(fields, divrem(Int(IPv4(field)), 1 << 16)) : push!(fields, parse(Int, field; base=16))
    end
    return fields
end

function Base.parse(::Type{IPv6}, text::AbstractString)
    halves = map(ipv6_fields, split(text, "::"; limit=2))
    omitted = 8 - sum(length, halves)
    omitted < 0 && throw(ArgumentError("too many fields in IPv6 address"))
    return IPv6([halves[1]; zeros(Int, omitted); get(halves, 2, Int[])]...)
end

Base.parse(::Type{IPAddr}, text::AbstractString) = parse(':' in text ? IPv6 : IPv4, text)

macro ip_str(text)
    ip = parse(IPAddr, text)
    return Expr(:call, GlobalRef(Sockets, nameof(typeof(ip))), ip.host)
end

## With a port

struct InetAddr{T<:IPAddr}
    host::T
    port::UInt16
end

InetAddr(ip::IPAddr, port) = InetAddr{typeof(ip)}(ip, port)
InetAddr(text::AbstractString, port) = InetAddr(parse(IPAddr, text), port)

# As the intrinsics take and give it.
address_text(address::InetAddr{IPv4}) = string(address.host, ':', address.port)
address_text(address::InetAddr{IPv6}) = string('[', address.host, "]:", address.port)

function address_from_text(text::String)
    host, port = rsplit(text, ':'; limit=2)
    return InetAddr(first(split(strip(host, ('[', ']')), '%')), parse(Int, port))
end
