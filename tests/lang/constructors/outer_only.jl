struct Summed{T<:Number,S<:Number}
    data::Vector{T}
    total::S
    function Summed(data::Vector{T}) where {T}
        S = widen(T)
        new{T,S}(data, sum(S, data))
    end
end
println(Summed(Int32[1, 2]))  # => Summed{Int32, Int64}(Int32[1, 2], 3)
println(hasmethod(Summed{Int32,Int64}, Tuple{Any,Any}))  # => false
