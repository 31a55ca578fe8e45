mktempdir() do directory
    path = joinpath(directory, "notes.txt")
    println(write(path, "one\n"))  # => 4
    open(io -> println(io, "two"), path, "a")
    println(readlines(path), filesize(path), isfile(path), isdir(path))  # => ["one", "two"]8truefalse
    open(path, "r+") do io
        readline(io)
        write(io, "T")
        println(position(io), repr(read(seekstart(io), String)))  # => 5"one\nTwo\n"
    end
end
