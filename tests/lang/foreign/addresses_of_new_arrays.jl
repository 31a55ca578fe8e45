# Taking an address moves the elements of a new array, and every way to them has to follow.
function written_through_pointer(n)
    v = zeros(UInt8, n)
    popfirst!(v)
    v[1] = 1
    GC.@preserve v unsafe_store!(pointer(v), unsafe_load(pointer(v)) + 1, 2)
    v[3] = 3
    return v[2] + GC.@preserve v unsafe_load(pointer(v), 3)
end

function shared(n)
    v = zeros(Int, 2n)
    m = reshape(v, 2, n)
    GC.@preserve v unsafe_store!(pointer(v), 7)
    return m[1] + (pointer(m) == pointer(v))
end

println(sum(written_through_pointer, 4:1003), " ", sum(shared, 1:1000)) # => 5000 8000

const kept = [[i] for i in 1:100]
const addresses = pointer.(kept)
GC.gc()
println(addresses == pointer.(kept), " ", sum(unsafe_load, addresses)) # => true 5050
