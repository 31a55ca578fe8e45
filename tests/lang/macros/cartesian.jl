using Base.Cartesian
function total(A)
    sum = 0
    @nloops 2 i A begin
        sum += @nref 2 A i
    end
    sum
end
println(total([1 2; 3 4]), " ", @ntuple 3 d -> 2d)  # => 10 (2, 4, 6)
