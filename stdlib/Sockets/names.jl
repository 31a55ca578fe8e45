# The names and addresses of machines. No task runs while a name is looked up.

export getaddrinfo, getalladdrinfo, getnameinfo, getipaddr, getipaddrs

struct DNSError <: Exception
    host::String
    code::Int32
end

const UNKNOWN_NAME = Int32(-3008)

Base.show(io::IO, err::DNSError) = print(io, "DNSError: ", err.host, ", unknown node or service (EAI_NONAME)")

"All the addresses of a machine."
function getalladdrinfo(host::AbstractString)
    found = network_resolve(String(host))
    found isa Int && throw(DNSError(host, UNKNOWN_NAME))
    return IPAddr[parse(IPAddr, text) for text in found]
end

"The first address of a machine, or its first of type `T`."
function getaddrinfo(host::AbstractString, T::Type{<:IPAddr}=IPAddr)
    found = filter(ip -> ip isa T, getalladdrinfo(host))
    return isempty(found) ? throw(DNSError(host, UNKNOWN_NAME)) : first(found)
end

"The name of the machine with this address, or else the address as text."
getnameinfo(ip::Union{IPv4,IPv6}) = something(network_name_of(string(ip)), string(ip))

"The addresses of this machine."
function getipaddrs(::Type{T}=IPAddr; loopback::Bool=false) where {T<:IPAddr}
    all = [parse(IPAddr, text) for text in checked(network_interfaces(), "getipaddrs")]
    return T[ip for ip in all if ip isa T && (loopback || !is_loopback(ip))]
end

function getipaddr(T::Type{<:IPAddr}=IPAddr)
    found = getipaddrs(T)
    isempty(found) && error("No networking interface available")
    return found[something(findfirst(ip -> ip isa IPv4, found), 1)]
end
