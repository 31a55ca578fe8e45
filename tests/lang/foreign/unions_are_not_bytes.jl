# newt only: Julia lays an array of small unions out as bytes
mixed = Union{UInt8,Int8}[0x1, Int8(2)]
bytes = Ptr{UInt8}(pointer(mixed))
for access in (() -> unsafe_load(bytes), () -> unsafe_store!(bytes, 0x7, 2))
    try
        access()
    catch problem
        println(occursin("references or unions", sprint(showerror, problem)))
    end
end
# => true
# => true
println(mixed[2]) # => 2
