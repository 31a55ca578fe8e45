# What the first release serialized opens in every later one, whatever has become of the fields of the library's types.
include("format_1/values.jl")

written = Dict(deserialize(joinpath(@__DIR__, "format_1", "values.bin")))
checked = 0
for (kind, (use, values)) in samples(), (i, fresh) in enumerate(values)
    try
        old = deserialize(IOBuffer(written[kind][i]))
        typeof(old) == typeof(fresh) || error("it is a $(typeof(old)), not a $(typeof(fresh))")
        found, expected = use(old), use(fresh)
        isequal(found, expected) || error("it gives $found, not $expected")
        global checked += 1
    catch problem
        println("$kind $i: ", message(problem))
    end
end
println(checked)  # => 308
