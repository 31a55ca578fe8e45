include("support/listing.jl")

half(n) = iseven(n) ? n ÷ 2 : nothing
function or_zero(n)
    h = half(n)
    return h === nothing ? 0 : h + 1
end
println(is_static(or_zero, 1), " ", "Tag" in operations(or_zero, 1))  # => true false
