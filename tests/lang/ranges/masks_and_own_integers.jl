println((4:5)[false:true], " ", (4:3:4)[true:true], " ", (1.5:1.5)[false:false], " ", LinRange(1, 2, 2)[false:true])
# => 5:5 4:3:4 1.5:1.0:0.5 LinRange{Float64}(2.0, 2.0, 1)
println(range(-1, 1; length=5)[UInt(1)], " ", range(0, 1 // 3; length=4)[2], " ", LinRange{Float32}(0.5, 1, 3))
# => -1.0 1//9 LinRange{Float32}(0.5, 1.0, 3)
println(isdisjoint(1:10^15, -10^15:0), " ", isdisjoint(0:6:10^15, 3:9:10^15), " ", isdisjoint(0:6:1000, 1:9:1000))
# => true false true
println(collect(range(-floatmax(), floatmax(); length=2)), " ", promote('a':'c', 1:2))
# => [-1.7976931348623157e308, 1.7976931348623157e308] ('a':1:'c', 1:1:2)

struct Floor <: Integer
    number::Int
end
Floor(f::Floor) = f
Base.:-(a::Floor, b::Floor) = a.number - b.number
Base.:+(a::Floor, n::Int) = Floor(a.number + n)
Base.:-(a::Floor, n::Int) = Floor(a.number - n)
Base.:<(a::Floor, b::Floor) = a.number < b.number
println(length(Floor(2):Floor(6)), " ", [f.number for f in Floor(2):Floor(4)], " ", isempty(Floor(2):Floor(0)))
# => 5 [2, 3, 4] true
