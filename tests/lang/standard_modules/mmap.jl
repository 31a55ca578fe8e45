using Mmap
mktemp() do path, io
    write(io, Int32[1, 2, 3, 4])
    close(io)
    println(length(mmap(path)), " ", mmap(path, Matrix{Int32}, (2, 2)))  # => 16 Int32[1 3; 2 4]
end
