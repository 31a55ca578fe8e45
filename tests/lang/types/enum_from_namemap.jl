# A package's own kind of enumeration gets its names from `namemap`.
primitive type Suit <: Enum{Int8} 8 end
const hearts = Base.bitcast(Suit, Int8(1))
Base.instances(::Type{Suit}) = (hearts,)
Base.Enums.namemap(::Type{Suit}) = Dict(Int8(1) => :hearts)
println(Symbol(hearts), " ", hearts)  # => hearts hearts
