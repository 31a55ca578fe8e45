# Constructors whose conversions and arguments by name need no selection.

class Vec(.x::Float64, .y::Float64) end

println(Vec(1, 2), Vec(y = 3, x = 4))
