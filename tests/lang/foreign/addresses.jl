complains(f, text) = println(try f() catch e; occursin(text, sprint(showerror, e)) end)

# What has had its address taken stays where it is, through collections of every kind.
function keeps_address(address, x)
    before = address(x)
    garbage = [string(i) for i in 1:2000]
    GC.gc()
    return address(x) == before
end
println(keeps_address(pointer, [1, 2, 3]), " ", keeps_address(pointer, string(12, 34))) # => true true
println(keeps_address(pointer_from_objref, Ref(1.5))) # => true

# An old vector with new elements.
grown = Int[]
GC.gc()
println(keeps_address(pointer, append!(grown, 1:5)), " ", grown) # => true [1, 2, 3, 4, 5]

matrix = [1 2; 3 4]
println(pointer(matrix) == pointer(vec(matrix)), " ", pointer(UInt8[]) != C_NULL) # => true true

# Specialized code sees a store through a pointer in the array or the field, and the reverse.
function through_both(v, cell)
    total = 0
    GC.@preserve v cell for i in 1:1000
        total += v[1] + cell[]
        unsafe_store!(pointer(v), -i)
        unsafe_store!(Base.unsafe_convert(Ptr{Int}, cell), 2i)
        total += v[1] + cell[]
        v[2] = i
        total += unsafe_load(pointer(v), 2)
    end
    return total
end
println(through_both(Int16[0, 0], Ref(0))) # => 1500500

struct Sample
    flag::Bool
    level::Int16
    value::Float32
end
function unaligned(bytes)
    total = 0.0
    GC.@preserve bytes for i in 1:500
        p = Ptr{Sample}(pointer(bytes, 2))
        sample = unsafe_load(unsafe_store!(p, Sample(isodd(i), -i, i / 2), 2), 2)
        total += sample.flag + sample.level + sample.value + unsafe_load(Ptr{UInt128}(p)) % 256
    end
    return total
end
println(unaligned(zeros(UInt8, 20))) # => -62375.0

# An array over C's memory, which it frees.
block = Ptr{Float32}(Libc.calloc(6, 4))
wrapped = unsafe_wrap(Array, block, (2, 3); own=true)
GC.gc()
wrapped[2, 2] = 1.5
println(unsafe_load(block, 4), " ", pointer(wrapped) == block, " ", size(wrapped)) # => 1.5 true (2, 3)
complains(() -> unsafe_wrap(Array, Ptr{Int}(9), 1), "unsafe_wrap: pointer 0x9 is not properly aligned to 8 bytes")
# => true

mutable struct Header
    size::Cint
    kind::Cshort
end
fields = Cint[40, 2]
println(GC.@preserve fields unsafe_load(Ptr{Header}(pointer(fields)))) # => Header(40, 2)
things = Any[1, "two"]
println(GC.@preserve things unsafe_load(pointer(things), 2)) # => two
before = pointer(things)
println(pointer(things) == before, " ", pointer(resize!(things, 10_000)) == before) # => true false
