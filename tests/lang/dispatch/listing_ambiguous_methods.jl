using Test
meet(x::Integer, y) = 1
meet(x, y::Integer) = 2
meet(x, y) = 3
println(length(methods(meet, (Int, Int))), length(methods(meet, (Int, Any))), length(methods(meet, (Any, Any))))  # => 013

module Apart
    struct Left end; struct Right end; struct Box{T} end
    side(::Type{<:Box{<:Left}}) = 1
    side(::Type{<:Box{<:Right}}) = 2
    module Inner
        struct Callable end
        (::Callable)(x::Int, y) = 1
        (::Callable)(x, y::Int) = 2
    end
end
println(length(detect_ambiguities(Apart)))  # => 0
println(length(detect_ambiguities(Apart; recursive=true)))  # => 1

pick(x::Vector{T}, y, ::Set{T}) where {T} = 1
pick(x, y::Int, z) = 2
println(try pick([1], 1, Set(1)) catch e; split(sprint(showerror, e), '\n')[end-1] end)
# =>   pick(::Vector{T}, ::Int64, ::Set{T}) where T
