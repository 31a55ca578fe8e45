open class Holder{T<:Real}(.value::T) end
class Tagged{T<:Real} <: Holder{T}
    const tag::Symbol
    new(value::T, .tag) <: Holder(value) end
end
class Byte(n) <: Holder{UInt8}(n) end
println(Tagged(1.5, :a), " ", Tagged(1, :a) isa Holder{Int}, " ", Byte(3))  # => Tagged{Float64}(1.5, :a) true Byte(0x03)
