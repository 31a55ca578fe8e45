mutable struct Block
    name::String
    data::NTuple{20,Int}
    Block() = new()
end
block = Block()
println(isdefined(block, :name), " ", isdefined(block, :data), " ", length(block.data))  # => false true 20
