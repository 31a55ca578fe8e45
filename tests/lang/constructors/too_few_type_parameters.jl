struct Cell{T}
    x::T
    Cell(x) = new(x)  # error: too few type parameters specified in "new{...}"
end
