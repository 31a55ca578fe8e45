# newt only: Julia keeps the half-made type
try
    @eval struct Broken
        x::Undefined
    end
catch e
    println(e)  # => UndefVarError(:Undefined)
end
println(@isdefined Broken)  # => false
try
    @eval struct Broken <: Int end
catch
end
struct Broken
    next::Union{Broken,Nothing}
end
println(Broken(Broken(nothing)))  # => Broken(Broken(nothing))
