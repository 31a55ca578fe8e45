# What the first release serialized opens in every later one, whatever has become of the fields of the library's types.
# newt only: the format is its own
include("format_1/values.jl")

function alike(use, read_back, fresh)
    typeof(read_back) == typeof(fresh) || error("it is a $(typeof(read_back)), not a $(typeof(fresh))")
    found, expected = use(read_back), use(fresh)
    return isequal(found, expected) || error("it gives $found, not $expected")
end

function count_alike(written)
    return sum(samples()) do (kind, (use, values))
        count(enumerate(values)) do (i, fresh)
            try
                alike(use, deserialize(IOBuffer(written(kind, i, fresh))), fresh)
            catch problem
                println("$kind $i: ", message(problem))
                false
            end
        end
    end
end

old = Dict(deserialize(joinpath(@__DIR__, "format_1", "values.bin")))
println(count_alike((kind, i, _) -> old[kind][i]))  # => 308
println(count_alike((_, _, fresh) -> sprint(serialize, fresh)))  # => 308
