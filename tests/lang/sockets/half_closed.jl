using Sockets
server = listen(0)
near = connect(getsockname(server)[2])
far = accept(server)
println(getpeername(far) == getsockname(near))  # => true
write(near, "é\nrest")
closewrite(near)
println(peek(far, Char))  # newt only: Julia cannot peek at a character of a socket  # => é
println(readline(far), read(far, String))  # => érest
println((eof(far), isopen(far), isreadable(far), iswritable(far), iswritable(near)))  # => (true, true, false, true, false)
write(far, Int32(7))
close(far)
println(read(near, Int32), ' ', eof(near), ' ', isopen(near))  # => 7 true false
write(far, "late")
# error: IOError: stream is closed or unusable
