element(::Vector{T}) where {T} = () -> T
undetermined(::Union{T,Nothing}) where {T} = @isdefined T
println(element([1.0])(), " ", undetermined(1), " ", undetermined(nothing))  # => Float64 true false
