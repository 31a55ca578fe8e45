# A program's method is not ambiguous with the library's where it is not with Julia's.
struct Wild <: Real end
Base.in(::Wild, collection) = true
Base.:\(::Wild, y) = :solved

struct Evens <: AbstractRange{Int} end
Base.getindex(::Evens, i) = 2i
Base.:+(::Evens, ::AbstractArray) = :added

println(Wild() in (1, 2), " ", Wild() \ 2, " ", Evens()[1:2], " ", Evens() + (1:2))  # => true solved 2:2:4 added
