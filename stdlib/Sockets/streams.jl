# Servers and connections, over TCP and over the sockets that have a path.

export TCPSocket, accept, bind, connect, getpeername, getsockname, listen, listenany

import Base: bind

const BACKLOG_DEFAULT = 511

"A TCP connection."
mutable struct TCPSocket <: LibuvStream
    const link::Link
    TCPSocket(; delay::Bool=true) = new(Link())
end

mutable struct TCPServer <: LibuvServer
    const link::Link
    TCPServer(; delay::Bool=true) = new(Link())
end

mutable struct PipeServer <: LibuvServer
    const link::Link
    path::Union{String,Nothing}  # removed when the server closes
    PipeServer() = new(Link(), nothing)
end

function Base.getproperty(socket::Union{TCPSocket,TCPServer}, name::Symbol)
    name === :status && return link_status(getfield(socket, :link))
    return name === :handle ? link_pointer(getfield(socket, :link)) : getfield(socket, name)
end

# The intrinsics report a failure as a negative Int.
checked(result, action::String) = result isa Int && result < 0 ? throw(io_error(action, result)) : result

# The handle of a socket, which is made once it is known for what kind of address.
function opened!(socket, protocol::Symbol)
    link = socket.link
    link.handle < 0 && link.status === :init && attach!(link, checked(socket_open(protocol), "socket"), :init)
    return link.status === :closed ? check_open(socket) : link.handle
end

protocol_for(::Union{TCPSocket,TCPServer}, ip::IPAddr) = ip isa IPv4 ? :tcp4 : :tcp6

set_option(socket, name::Symbol, value::Integer) =
    (checked(socket_set_option(socket.link.handle, name, Int(value)), String(name)); nothing)

nagle(socket::Union{TCPServer,TCPSocket}, enable::Bool) = set_option(socket, :nodelay, !enable)
quickack(socket::Union{TCPServer,TCPSocket}, enable::Bool) = set_option(socket, :quickack, enable)

## Servers

# Gives 0, or the number of the error.
function try_bind(socket, address::InetAddr, ipv6only::Bool, reuseaddr::Bool)
    handle = opened!(socket, protocol_for(socket, address.host))
    reuseaddr && set_option(socket, :reuseaddr, true)
    ipv6only && address.host isa IPv6 && set_option(socket, :ipv6only, true)
    code = socket_bind(handle, address_text(address), false)
    code == 0 && (socket.link.status = :open)
    return code
end

"Give a socket its address, and say whether that could be had."
function bind(socket::Union{TCPServer,TCPSocket}, host::IPAddr, port::Integer; ipv6only::Bool=false, options...)
    return try_bind(socket, InetAddr(host, port), ipv6only, true) == 0
end
bind(server::TCPServer, address::InetAddr) = bind(server, address.host, address.port)

function bind(server::PipeServer, path::AbstractString)
    socket_bind(opened!(server, :local), String(path), true) == 0 || return false
    server.path, server.link.status = abspath(path), :open
    finalizer(close, server)
    return true
end

function Base.close(server::PipeServer)
    path, server.path = server.path, nothing
    path === nothing || file_remove(path)
    return release!(server.link)
end

function try_listen(server::LibuvServer, backlog::Integer)
    code = socket_listen(check_open(server), Int(backlog))
    code == 0 && (server.link.status = :active)
    return code
end

# A server that listens at `address`, or the number of the error.
function try_listen(address::InetAddr, backlog::Integer)
    server = TCPServer()
    code = try_bind(server, address, false, true)
    code == 0 && (code = try_listen(server, backlog))
    return code == 0 ? server : (close(server); code)
end

"""
    listen([ip,] port; backlog=511)
    listen(path)

A server that takes connections at a port, by default from this machine alone, or at a socket in the file system.
"""
listen(address::InetAddr; backlog::Integer=BACKLOG_DEFAULT) = checked(try_listen(address, backlog), "listen")
listen(host::IPAddr, port::Integer; options...) = listen(InetAddr(host, port); options...)
listen(port::Integer; options...) = listen(localhost, port; options...)
listen(server::LibuvServer; backlog::Integer=BACKLOG_DEFAULT) = (checked(try_listen(server, backlog), "listen"); server)

function listen(path::AbstractString)
    server = PipeServer()
    bind(server, path) && return listen(server)
    close(server)
    throw(ArgumentError("could not listen on path $path"))
end

"The first free port from `first_port` on, and a server that listens there."
function listenany(host::IPAddr, first_port::Integer; backlog::Integer=BACKLOG_DEFAULT)
    for tried in 0:65535
        server = try_listen(InetAddr(host, (UInt16(first_port) + tried) % UInt16), backlog)
        server isa TCPServer && return getsockname(server)[2], server
    end
    error("no ports available")
end
listenany(first_port::Integer; options...) = listenany(localhost, first_port; options...)

"Wait for a client, and return the connection to it."
accept(server::TCPServer) = accept(server, TCPSocket())
accept(server::PipeServer) = accept(server, PipeEndpoint())

function accept(server::LibuvServer, client::LibuvStream)
    link = server.link
    link.status in (:active, :closed) || throw(ArgumentError("server not connected, make sure \"listen\" has been called"))
    while link.status === :active
        handle = socket_accept(link.handle)
        handle >= 0 && (attach!(client.link, handle); return client)
        await_input(link.handle, handle, "accept")
    end
    throw(IOError("accept: software caused connection abort (ECONNABORTED)", UV_ECONNABORTED))
end

function accept(callback, server::LibuvServer)
    return schedule(Task() do
        while true
            client = try accept(server) catch; isopen(server) ? rethrow() : return end
            callback(client)
        end
    end)
end

## Clients

function connected!(socket::LibuvStream, protocol::Symbol, address::String)
    link = socket.link
    code = socket_connect(opened!(socket, protocol), address, protocol === :local)
    if code == 0
        while (code = socket_connection(link.handle)) == MUST_WAIT
            await_events(room_event(link.handle))
        end
    end
    code == 0 ? (link.status = :open) : release!(link)
    checked(code, "connect")
    return socket
end

"""
    connect([host,] port)
    connect(path)

A connection to a server at a port, by default of this machine, or at a socket in the file system.
"""
connect(socket::TCPSocket, address::InetAddr) =
    connected!(socket, protocol_for(socket, address.host), address_text(address))
connect(socket::TCPSocket, host::IPAddr, port::Integer) = connect(socket, InetAddr(host, port))
connect(socket::TCPSocket, port::Integer) = connect(socket, localhost, port)
connect(socket::PipeEndpoint, path::AbstractString) = connected!(socket, :local, String(path))
connect(host::Union{IPAddr,AbstractString}, port::Integer) = connect(TCPSocket(), host, port)
connect(address::Union{InetAddr,Integer}) = connect(TCPSocket(), address)
connect(path::AbstractString) = connect(PipeEndpoint(), path)

function connect(socket::TCPSocket, host::AbstractString, port::Integer)
    found = getalladdrinfo(host)
    return connect(socket, found[something(findfirst(ip -> ip isa IPv4, found), 1)], port)
end

function end_address(socket, of_peer::Bool)
    address = address_from_text(checked(socket_address(socket.link.handle, of_peer), "cannot obtain socket name"))
    return address.host, address.port
end

"The address and port of this end."
getsockname(socket::Union{TCPServer,TCPSocket}) = end_address(socket, false)

"The address and port of the other end."
getpeername(socket::TCPSocket) = end_address(socket, true)
