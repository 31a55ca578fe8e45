struct Holder
    items::Vector{T} where {T<:Real}
end
count_of(items::Vector{T} where T) = length(items)
anonymous = function (x::T)::T where {T} x end  # newt only: Julia refuses it
println(anonymous(3))  # newt only: as above  # => 3
println(count_of(Holder([1, 2]).items))  # => 2
