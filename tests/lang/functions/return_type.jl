function half(x)::Float64
    x < 0 && return 0
    x ÷ 2
end
same(x::T, y)::T where {T} = y  # newt only: Julia refuses it
println(same(0x01, 2) === 0x02)  # newt only: as above  # => true
println(half(-1), " ", half(5))  # => 0.0 2.0
