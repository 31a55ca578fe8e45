const Maybe{T} = Union{Nothing,T}
class Link
    next::Maybe{Link}
end
println(Link())  # => Link(nothing)
