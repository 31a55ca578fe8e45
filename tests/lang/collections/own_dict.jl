struct ListDict <: AbstractDict{Symbol,Int}
    entries::Vector{Pair{Symbol,Int}}
end
Base.length(d::ListDict) = length(d.entries)
Base.iterate(d::ListDict, state...) = iterate(d.entries, state...)
function Base.get(d::ListDict, key, default)
    i = findfirst(entry -> entry.first == key, d.entries)
    return i === nothing ? default : d.entries[i].second
end
d = ListDict([:a => 1, :b => 2])
println(d, " ", d[:b], " ", haskey(d, :c), " ", collect(values(d)))  # => ListDict(:a => 1, :b => 2) 2 false [1, 2]
println(d == Dict(d), " ", hash(d) == hash(Dict(d)))  # => true true
