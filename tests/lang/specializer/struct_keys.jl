include("support/listing.jl")

struct Cell
    row::Int
    column::Int8
    weight::Tuple{Float64,Bool}
end
@noinline id_of(cell) = objectid(cell)
cell = Cell(1, -2, (0.5, true))
println(is_static(id_of, cell), " ", id_of(cell) == invokelatest(objectid, cell))  # => true true
println(id_of(cell) == id_of(Cell(1, -2, (0.5, false))))  # => false

loose = Dict{Any,Int}(1 => 1, 2.5 => 2, "three" => 3, cell => 4, NaN => 5, Int => 6)
println([get(loose, key, 0) for key in (1.0, 5 // 2, SubString("three"), cell, NaN, Int, -0.0)])  # => [1, 2, 3, 4, 5, 6, 0]
