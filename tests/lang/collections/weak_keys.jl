kept, table = [1], WeakKeyDict{Vector{Int},Symbol}()
table[kept] = :kept
@noinline add_garbage!(table) = foreach(i -> table[[i]] = :garbage, 2:9)
add_garbage!(table)
GC.gc()
println(length(table), " ", collect(table), " ", haskey(table, [1.0]), " ", getkey(table, [1], nothing) === kept)
# => 1 [[1] => :kept] true true
println(get!(table, kept, :other), " ", pop!(table, kept), " ", isempty(table), " ", haskey(table, nothing))
# => kept kept true false
println(typeof(IdDict(1 => 2, 3 => 4.0)), " ", get!(IdDict{Int,Int}(), 1, 2.0))  # => IdDict{Int64, Any} 2
