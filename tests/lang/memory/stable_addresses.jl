# newt only: `stable_address` is an intrinsic
# What has been promoted stays where it is, through collections of every kind.
function keeps_address(x)
    before = Base.stable_address(x)
    garbage = [string(i) for i in 1:2000]
    GC.gc()
    return Base.stable_address(x) == before
end
println(keeps_address([1, 2, 3]), " ", keeps_address(string(12, 34)), " ", keeps_address(Ref(1.5))) # => true true true

# An old vector with new elements.
grown = Int[]
GC.gc()
println(keeps_address(append!(grown, 1:5)), " ", grown) # => true [1, 2, 3, 4, 5]

matrix = [1 2; 3 4]
println(Base.stable_address(matrix) == Base.stable_address(vec(matrix))) # => true
