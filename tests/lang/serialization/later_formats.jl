# What was written in formats 2 and 3 opens in every later release.
# newt only: the format is its own
using Serialization
include("format_2/values.jl")

numbers, shared, link, f, pattern = deserialize(joinpath(@__DIR__, "format_2", "values.bin"))
println((numbers, shared isa SharedMatrix, shared, link.next === link, f(3), pattern))
# => (ComplexF64[1.0 + 2.0im], true, [1 2], true, 1.5, r"a+"i)

step!, scaled, nested, numbers, task = deserialize(joinpath(@__DIR__, "format_3", "values.bin"))
println((step!(), step!(2; times=3), scaled(2.0), applicable(scaled, 2), nested(1), numbers, fetch(task)))
# => (11, 17, "3.0 at 9", false, [2, 3], ComplexF64[1.0 + 2.0im], :done)
