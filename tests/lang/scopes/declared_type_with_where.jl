function typed()
    local v::(Vector{T} where {T<:Real}) = [1]
    v = [2.0]
    v
end
println(typed())  # => [2.0]
