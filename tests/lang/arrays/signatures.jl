# A program's methods rank against the library's as they do in Julia.
struct Pin end
Base.vcat(::Union{AbstractVector,Pin}...) = :mine
Base.hcat(::Union{AbstractArray,Pin}...) = :mine
println(vcat(1:2, [3.0]), " ", vcat([1], Pin()), " ", hcat([1 2], [3]), " ", hcat(Pin(), [1]))
# => [1.0, 2.0, 3.0] mine [1 2 3] mine

struct Own <: AbstractVector{Int} end
Base.size(::Own) = (1,)
Base.getindex(::Own, ::Int) = 7
Base.map(f, ::Own, other) = :mapped
Base.repeat(::Own, counts...) = :repeated
Base.collect(::Type{Pin}, items) = :collected
println(map(+, Own(), [1]), " ", repeat(Own(), 2), " ", collect(Pin, [1]))  # => mapped repeated collected
