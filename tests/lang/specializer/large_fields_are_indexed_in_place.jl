mutable struct Table
    first::Int32
    entries::NTuple{1000,Int}
end

function total(table, n)
    sum = 0
    for i in 1:n
        sum += table.entries[i]
    end
    return sum
end

function read_then_replace(table, i)
    old = table.entries
    table.entries = reverse(old)
    return old[i], table.entries[i]
end

table = Table(7, Tuple(1:1000))
println(total(table, 1000)) # => 500500
println(@allocated(total(table, 1000)) < 8000) # => true
println(try total(table, 1001) catch problem; (problem.a[end], problem.i) end) # => (1000, 1001)
println(read_then_replace(table, 2)) # => (2, 999)

# The two stores are neighbours, and the load between them has to see the first.
mutable struct Key
    bytes::NTuple{24,UInt8}
    changes::Int
end

function replace_between_reads(key, bytes, i)
    before = key.bytes[i]
    key.bytes = bytes
    after = key.bytes[i]
    key.changes = 1
    return before, after
end

println(replace_between_reads(Key(ntuple(_ -> 0x01, 24), 0), ntuple(_ -> 0x02, 24), 5)) # => (0x01, 0x02)
