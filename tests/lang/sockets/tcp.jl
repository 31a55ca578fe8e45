using Sockets
port, server = listenany(ip"127.0.0.1", 0)
port = getsockname(server)[2]
served = @async for _ in 1:3
    client = accept(server)
    @async (foreach(line -> println(client, reverse(line)), eachline(client)); close(client))
end
answers = asyncmap(1:3) do k
    socket = connect("localhost", port)
    println(socket, "no. ", k)
    first = readline(socket)
    write(socket, "ab\n"^50_000)
    closewrite(socket)
    (first, length(readlines(socket)))
end
println(answers[2])  # => ("2 .on", 50000)

failure(f) = try f() catch e; e isa TaskFailedException ? e.task.exception.msg : e.msg end
println(failure(() -> listen(port)))  # => listen: address already in use (EADDRINUSE)
waiting = @async accept(server)
yield()
close(server)
println(failure(() -> wait(waiting)))  # => accept: software caused connection abort (ECONNABORTED)
println(failure(() -> connect(port)))  # => connect: connection refused (ECONNREFUSED)
