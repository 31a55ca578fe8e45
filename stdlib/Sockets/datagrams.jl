# UDP.

export UDPSocket, send, recv, recvfrom, join_multicast_group, leave_multicast_group

"A socket that sends and receives single messages."
mutable struct UDPSocket <: LibuvStream
    const link::Link
    UDPSocket() = new(Link())
end

Base.show(io::IO, socket::UDPSocket) = print(io, "UDPSocket(", socket.link.status, ')')

protocol_for(::UDPSocket, ip::IPAddr) = ip isa IPv4 ? :udp4 : :udp6

bind(socket::UDPSocket, host::IPAddr, port::Integer; ipv6only::Bool=false, reuseaddr::Bool=false, options...) =
    try_bind(socket, InetAddr(host, port), ipv6only, reuseaddr) == 0

getsockname(socket::UDPSocket) = end_address(socket, false)

function setopt(socket::UDPSocket; multicast_loop=nothing, multicast_ttl=nothing, enable_broadcast=nothing, ttl=nothing)
    opened!(socket, :udp4)
    for (name, value) in pairs((; multicast_loop, multicast_ttl, enable_broadcast, ttl))
        value === nothing || set_option(socket, name, value)
    end
end

"Send a string or an array of plain values as one message."
function send(socket::UDPSocket, host::IPAddr, port::Integer, message)
    address, bytes = address_text(InetAddr(host, port)), sprint(write, message)
    while (code = socket_send_to(opened!(socket, protocol_for(socket, host)), address, bytes, 0, sizeof(bytes))) == MUST_WAIT
        await_events(room_event(socket.link.handle))
    end
    checked(code, "send")
    socket.link.status = :open
    return nothing
end

"Wait for a message, and return its sender and its bytes."
function recvfrom(socket::UDPSocket)
    link = socket.link
    link.status === :init && error("UDPSocket is not bound, and has sent nothing: no message can reach it")
    while isopen(socket)
        received = socket_receive(link.handle)
        received isa Int || return address_from_text(received[1]), received[2]::Vector{UInt8}
        await_input(link.handle, received, "recv")
    end
    throw(EOFError())
end

"Wait for a message, and return its bytes."
recv(socket::UDPSocket) = recvfrom(socket)[2]

function set_membership(socket::UDPSocket, group, interface, joins::Bool)
    handle = opened!(socket, protocol_for(socket, parse(IPAddr, string(group))))
    checked(socket_set_membership(handle, string(group), interface === nothing ? nothing : string(interface), joins),
            "uv_udp_set_membership")
    return nothing
end

join_multicast_group(socket::UDPSocket, group::Union{IPAddr,String}, interface::Union{IPAddr,String,Nothing}=nothing) =
    set_membership(socket, group, interface, true)
leave_multicast_group(socket::UDPSocket, group::Union{IPAddr,String}, interface::Union{IPAddr,String,Nothing}=nothing) =
    set_membership(socket, group, interface, false)
