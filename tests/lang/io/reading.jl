io = IOBuffer("one\r\ntwo\n∀ a,b;;c")
println(repr(readline(io)), repr(readline(io; keep=true)), read(io, Char), peek(io))  # => "one""two\n"∀32
println(readuntil(skipchars(isspace, io), ','), readuntil(io, ";;"; keep=true), eof(io))  # => ab;;false
println(readlines(IOBuffer("a\n\nb")), countlines(IOBuffer("a\nb\n")))  # => ["a", "", "b"]2
mark(io)
println(read(io, String), eof(io), reset(io), eof(io))  # => ctrue18false
