io = IOBuffer()
for i in 1:40
    print(io, "ab", i, 'é')
    write(io, 0x2c)
end
println(String(take!(io)) == join("ab$(i)é," for i in 1:40))  # => true
