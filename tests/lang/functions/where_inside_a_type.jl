struct Holder
    items::Vector{T} where {T<:Real}
end
count_of(items::Vector{T} where T) = length(items)
anonymous = function (x::T)::T where {T} x end
println(count_of(Holder([1, 2]).items), " ", anonymous(3))  # => 2 3
