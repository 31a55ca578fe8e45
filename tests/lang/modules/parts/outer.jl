file = include("deeper/inner.jl")
(depth + 1, file)
