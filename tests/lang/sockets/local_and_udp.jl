using Sockets
mktempdir() do folder
    path = joinpath(folder, "socket")
    server = listen(path)
    @async (client = accept(server); println(client, "hello, ", readline(client)); close(client))
    socket = connect(path)
    println(socket, "you")
    print(read(socket, String))  # => hello, you
    close(server)
    println(ispath(path))  # => false
end

port, placeholder = listenany(0)
port = getsockname(placeholder)[2]
listener, sender = UDPSocket(), UDPSocket()
println(bind(listener, ip"127.0.0.1", port), ' ', listener)  # => true UDPSocket(open)
bind(sender, ip"127.0.0.1", 0)
@async (message = recvfrom(listener); send(listener, message[1].host, message[1].port, reverse(message[2])))
send(sender, ip"127.0.0.1", port, "stressed")
println(String(recv(sender)))  # => desserts
