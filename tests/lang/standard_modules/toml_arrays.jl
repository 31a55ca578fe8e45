# An array has the type of its elements, or a union of two.
using TOML
for text in ("[[1, 2], [3]]", "[1, 2.5]", "[1, 2.5, 'a']", "[{b = 1}]", "[]")
    println(typeof(TOML.parse("a = $text")["a"]))
end
# => Vector{Vector{Int64}}
# => Vector{Union{Float64, Int64}}
# => Vector{Any}
# => Vector{Dict{String, Any}}
# => Vector{Union{}}

# A table with nothing but tables has no header, and does not indent them.
TOML.print(Dict("a" => Dict("b" => Dict("c" => 1))))
# =>
# => [a.b]
# => c = 1
TOML.print(Dict("mask" => UInt(0x1a0)))  # => mask = 0x01a0
println(TOML.parse("bell = \"\a\""))  # => Dict{String, Any}("bell" => "\a")
