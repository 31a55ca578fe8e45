# newt only: a gap
primitive type Wide <: AbstractString 256 end
struct Holder
    wide::Wide
    Holder() = new()
end
println(sizeof(Wide), " ", isprimitivetype(Wide), " ", isdefined(Holder(), :wide))  # => 32 true false
println(isassigned(Vector{Wide}(undef, 2), 1))  # => false
Base.bitcast(Wide, UInt128(1))  # error: a primitive value of more than 128 bits is not supported by Newt
