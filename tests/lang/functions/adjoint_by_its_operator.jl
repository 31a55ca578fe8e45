struct Flipped
    count::Int
end
Base.var"'"(x::Flipped) = Flipped(x.count + 1)
println(Flipped(0)'', " ", var"'" === adjoint) # => Flipped(2) true
