struct Doubler <: IO
    inner::IO
end
Base.write(io::Doubler, byte::UInt8) = write(io.inner, byte, byte)
print(Doubler(stdout), "ab", 1, :c)
println()  # => aabb11cc
