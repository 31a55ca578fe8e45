# Packages for the network look at a socket's state and set its options as Julia's own library does.
using Sockets
println(TCPSocket().status == Base.StatusInit)  # => true
server = listen(ip"127.0.0.1", 0)
client = connect(getsockname(server)[2])
peer = accept(server)
println(server isa Base.IOServer, Base.uv_status_string(server), client.status == Base.StatusOpen)  # => trueactivetrue
function keep_alive(socket)
    Base.iolock_begin()
    code = ccall(:uv_tcp_keepalive, Cint, (Ptr{Nothing}, Cint, Cuint), socket.handle, 1, 1)
    Base.iolock_end()
    return code
end
println(keep_alive(client))  # => 0
close(client)
println(eof(peer), client.status == Base.StatusClosed)  # => truetrue
close(server)
println(try Base.uv_error("read", Base.UV_ECONNRESET) catch e; e.msg end)  # => read: connection reset by peer (ECONNRESET)
