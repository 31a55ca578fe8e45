mutable struct Full
    name::String
    const numbers::AbstractVector{Int}
    action::Function
    either::Union{Float64,Char}
end

@generated blank(::Type{T}) where {T} = Expr(:new, T)

function filled(T, values...)
    object = blank(T)
    foreach(i -> ccall(:jl_set_nth_field, Nothing, (Any, Csize_t, Any), object, i - 1, values[i]), eachindex(values))
    return object
end

println(filled(Full, "a", 1:2, sin, 'x')) # => Full("a", 1:2, sin, 'x')
println(blank(Dict{Int,String}) isa Dict, " ", blank(Nothing)) # => true nothing

x = -(big(2)^64 + 5)
println(x.size, " ", big(0).size, " ", GC.@preserve x (unsafe_load(x.d), unsafe_load(x.d, 2)) .% Int) # => -2 0 (5, 1)

println(Core._parse("a + 1\nb", "none", 1, 0, :statement)) # => svec(:(a + 1), 6)
let before = Core._parse
    Core._setparser!((text, file, line, offset, rule) -> Core.svec(Symbol(text), sizeof(text)))
    parsed = Meta.parse("a + 1")
    Core._setparser!(before)
    println(typeof(parsed), " ", typeof(Meta.parse("a + 1"))) # => Symbol Expr
end
