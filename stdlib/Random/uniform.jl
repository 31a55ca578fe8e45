# Uniform random values. `rand` turns what it is given into a Sampler, which is where users' types hook in.

export rand, rand!, bitrand

abstract type Sampler{E} end
struct SamplerType{T} <: Sampler{T} end

struct SamplerTrivial{T,E} <: Sampler{E}
    self::T
end

struct SamplerSimple{T,D,E} <: Sampler{E}
    self::T
    data::D
end

const Repetition = Union{Val{1},Val{Inf}}

gentype(::Type{T}) where {T} = eltype(T)
gentype(source) = gentype(typeof(source))
Base.eltype(::Type{<:Sampler{E}}) where {E} = E

SamplerTrivial(source::T) where {T} = SamplerTrivial{T,gentype(T)}(source)
SamplerSimple(source::T, data::D) where {T,D} = SamplerSimple{T,D,gentype(T)}(source, data)
Base.getindex(::SamplerType{T}) where {T} = T
Base.getindex(sampler::Union{SamplerTrivial,SamplerSimple}) = sampler.self

Sampler(rng::AbstractRNG, source, repetition::Repetition=Val(Inf)) = Sampler(typeof(rng), source, repetition)
Sampler(R::Type{<:AbstractRNG}, source) = Sampler(R, source, Val(Inf))
Sampler(::Type{<:AbstractRNG}, source, ::Repetition) = default_sampler(source)

default_sampler(source) = SamplerTrivial(source)
default_sampler(::Type{T}) where {T} = SamplerType{T}()
default_sampler(sampler::Sampler) = sampler
default_sampler(source::Union{AbstractSet,AbstractDict,AbstractString}) = SamplerTrivial(collect(source))

"""
    rand([rng,] [source,] [sizes...])

A random value, or an array of them. `source` is a collection to pick from or a type; the default is a `Float64` in [0,
1).
"""
rand() = rand(default_rng())
rand(rng::AbstractRNG) = rand(rng, SamplerType{Float64}())
rand(source) = rand(default_rng(), source)
rand(::Type{T}) where {T} = rand(default_rng(), T)
rand(rng::AbstractRNG, source) = rand(rng, Sampler(typeof(rng), source, Val(1)))
rand(rng::AbstractRNG, ::Type{T}) where {T} = rand(rng, Sampler(typeof(rng), T, Val(1)))
rand(::AbstractRNG, sampler::Sampler) = throw(ArgumentError("Sampler for this object is not defined"))

rand(size::Integer, sizes::Integer...) = rand(default_rng(), Float64, Dims((size, sizes...)))
rand(source, size::Integer, sizes::Integer...) = rand(default_rng(), source, Dims((size, sizes...)))
rand(source, sizes::Dims) = rand(default_rng(), source, sizes)
rand(rng::AbstractRNG, size::Integer, sizes::Integer...) = rand(rng, Float64, Dims((size, sizes...)))
rand(rng::AbstractRNG, size::Integer) = rand(rng, Float64, (Int(size),))
rand(size::Integer) = rand(default_rng(), size)
rand(rng::AbstractRNG, source, size::Integer, sizes::Integer...) = rand(rng, source, Dims((size, sizes...)))
rand(rng::AbstractRNG, values::Dims) = rand(rng, SamplerTrivial(values))

function rand(rng::AbstractRNG, source, sizes::Dims)
    return rand!(rng, Array{source isa Type ? source : gentype(source)}(undef, sizes), source)
end

rand!(array::AbstractArray) = rand!(default_rng(), array)
rand!(array::AbstractArray, source) = rand!(default_rng(), array, source)
rand!(rng::AbstractRNG, array::AbstractArray) = rand!(rng, array, eltype(array))

function rand!(rng::AbstractRNG, array::AbstractArray, source)
    sampler = source isa Sampler ? source : Sampler(rng, source)
    for i in eachindex(array)
        array[i] = rand(rng, sampler)
    end
    return array
end

bitrand(sizes::Union{Integer,Dims}...) = bitrand(default_rng(), sizes...)
bitrand(rng::AbstractRNG, sizes::Union{Integer,Dims}...) = rand!(rng, falses(sizes...))

# The highest bits are the best.
function rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:BitInteger64}
    T === UInt64 && !(rng isa BuiltinRNG) && throw(MethodError(rand, (rng, SamplerType{T}())))
    return (next_bits(rng) >> (64 - bit_width(T))) % T
end

rand(rng::AbstractRNG, ::SamplerType{Bool}) = isodd(next_bits(rng) >> 56)
rand(rng::AbstractRNG, ::SamplerType{Int128}) = rand(rng, UInt128) % Int128
rand(rng::AbstractRNG, ::SamplerType{UInt128}) = (low = next_bits(rng); UInt128(next_bits(rng)) << 64 | low)
rand(rng::AbstractRNG, ::SamplerType{Float64}) = ((next_bits(rng) >> 11) % Int) * 0x1p-53
rand(rng::AbstractRNG, ::SamplerType{Float32}) = Float32(((next_bits(rng) >> 40) % Int) * 0x1p-24)
rand(rng::AbstractRNG, ::SamplerType{Float16}) = Float16(((next_bits(rng) >> 53) % Int) * 0x1p-11)
rand(rng::AbstractRNG, ::SamplerType{Complex{T}}) where {T<:Real} = Complex(rand(rng, T), rand(rng, T))
rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:Tuple} = map(element -> rand(rng, element), fieldtypes(T))

function rand(rng::AbstractRNG, ::SamplerType{BigFloat})
    return ldexp(BigFloat(random_bigint(rng, precision(BigFloat))), -precision(BigFloat))
end

function rand(rng::AbstractRNG, ::SamplerType{Char})
    code = rand(rng, 0:0x10f7ff)
    # Surrogates are not characters.
    return Char(code < 0xd800 ? code : code + 0x800)
end

empty_source() = ArgumentError("collection must be non-empty")

function rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Union{AbstractArray,Tuple}})
    source = sampler.self
    isempty(source) && throw(empty_source())
    return source[firstindex(source)+random_below(rng, length(source) % UInt64)%Int]
end

function rand(rng::AbstractRNG, sampler::SamplerTrivial{<:AbstractUnitRange{<:Integer}})
    low, high = first(sampler.self), last(sampler.self)
    high < low && throw(empty_source())
    if low isa Union{Bool,BitInteger64}
        return (low % UInt64 + random_below(rng, high % UInt64 - low % UInt64 + 0x1)) % typeof(low)
    end
    span = BigInt(high) - low
    while true
        offset = random_bigint(rng, top_set_bit(span))
        offset <= span && return convert(typeof(low), low + offset)
    end
end

rand(::AbstractRNG, sampler::SamplerTrivial{<:Union{Number,AbstractChar}}) = sampler.self

# Lemire's method: the high word of a product, drawn again in the rare case that would bias it. Zero stands for 2^64.
function random_below(rng::AbstractRNG, bound::UInt64)
    bits = next_bits(rng)
    bound == 0 && return bits
    while bits * bound < bound && bits * bound < -bound % bound
        bits = next_bits(rng)
    end
    return mul_high_uint64(bits, bound)
end

function random_bigint(rng::AbstractRNG, bits::Int)
    value = BigInt(0)
    for _ in 1:cld(bits, 64)
        value = value << 64 | next_bits(rng)
    end
    return value >> mod(-bits, 64)
end
