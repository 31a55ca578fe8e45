# Plain data with many fields is stored in place too.
struct Table; tag::UInt8; bytes::NTuple{21,UInt8}; end
struct Grid; cells::NTuple{25,Float64}; end
mutable struct Buffer
    used::UInt8
    table::Table
    grid::Grid
    text::NTuple{3000,UInt8}
    Buffer() = new()
end

table(i) = Table(i % UInt8, ntuple(k -> (i + k) % UInt8, Val(21)))
grid(i) = Grid(ntuple(k -> 1.0k * i, Val(25)))
function fill_and_sum(n)
    tables, grids, buffer = Table[], Vector{Grid}(undef, n), Buffer()
    buffer.used = 7
    total = 0.0
    for i in 1:n
        push!(tables, table(i))
        grids[i] = grid(i)
        buffer.table, buffer.grid = tables[cld(i, 2)], grids[i]
        total += buffer.table.bytes[i % 21 + 1] + buffer.table.tag + buffer.grid.cells[i % 25 + 1] + buffer.used
    end
    return total, sizeof(tables), tables[5] === table(5), buffer.grid == grid(n)
end
println(fill_and_sum(400))
# => (1.105999e6, 8800, true, true)

# A field's bytes are the object's own.
buffer = Buffer()
buffer.text = ntuple(i -> i % UInt8, 3000)
GC.@preserve buffer begin
    start = Ptr{UInt8}(pointer_from_objref(buffer) + fieldoffset(Buffer, 4))
    unsafe_store!(start, 0x2a, 3000)
    println(unsafe_load(start, 5), " ", buffer.text[3000]) # => 5 42
end
println(isassigned(Vector{Grid}(undef, 1), 1), " ", isdefined(Buffer(), :grid)) # => true true

# Indexing reads such a field in place, but a copy that was taken before a store keeps its elements.
look_up(owner, n) = sum(i -> owner.grid.cells[i % 25 + 1], 1:n)
buffer.grid = grid(1)
function before_and_after(buffer, i)
    cells = buffer.grid.cells
    first = buffer.grid.cells[i]
    buffer.grid = grid(first + 1)
    return buffer.grid.cells[i] - cells[i]
end
println(look_up(buffer, 1000), " ", sum(_ -> before_and_after(buffer, 1), 1:400)) # => 13000.0 400.0
println(try before_and_after(buffer, 26) catch e; typeof(e), length(e.a) end) # => (BoundsError, 25)
