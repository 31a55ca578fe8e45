using Mmap
mktemp() do path, io
    write(io, 2, 3)
    grid = mmap(io, Matrix{Int32}, (2, 3))
    other = mmap(path, Vector{Int32}, 6, 16)
    grid .= [1 3 5; 2 4 6]
    GC.gc()
    println(filesize(path), ' ', other, ' ', reinterpret(Int32, read(path))[end])  # => 40 Int32[1, 2, 3, 4, 5, 6] 6
    Mmap.sync!(grid)

    private = mmap(io, Vector{Int}, 2, 0; shared=false)
    private[1] = 9
    bits = mmap(io, BitVector, 10, 8)
    bits[3] = true
    close(io)
    println(private[1], ' ', mmap(path, Vector{Int}, 2))  # => 9 [2, 7]
    println(mmap(path, Vector{Int16}, 1, 7))  # newt only: Julia refuses an offset that is not aligned  # => Int16[1792]
    mmap(path, Vector{UInt8}, 41)
end
# error: unable to increase file size to 41 due to read-only permissions
