# Julia's tables of symbols are longer, so a name that is absent here need not be a mistake.

struct PartialTable <: AbstractDict{String,String}
    kind::String
    entries::Dict{String,String}
end

Base.length(table::PartialTable) = length(table.entries)
Base.iterate(table::PartialTable, state...) = iterate(table.entries, state...)
Base.get(table::PartialTable, name, default) = get(table.entries, name, default)
Base.getindex(table::PartialTable, name) =
    get(() -> throw(unsupported("the $(table.kind) name $name")), table.entries, name)
