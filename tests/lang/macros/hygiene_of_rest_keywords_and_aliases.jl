macro thunk(code)
    return :((args...; options...) -> $(esc(code)))
end
outer(options) = (@thunk options)(; ignored=1)
println(outer(:mine))  # => mine

macro pairs_type()
    return :(Twice{T} = Tuple{T,T}; Twice{Int})
end
println(@pairs_type(), " ", @isdefined(Twice))  # => Tuple{Int64, Int64} false
