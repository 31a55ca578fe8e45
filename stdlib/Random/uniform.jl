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
Sampler(::Type{<:AbstractRNG}, source, repetition::Repetition) =
    repetition isa Val{1} && source isa AbstractString ? SamplerTrivial(source) : default_sampler(source)

default_sampler(source) = SamplerTrivial(source)
default_sampler(::Type{T}) where {T} = SamplerType{T}()
default_sampler(sampler::Sampler) = sampler
default_sampler(source::Union{AbstractSet,AbstractDict,AbstractString}) =
    source isa Union{Dict,Set,BitSet} ? SamplerTrivial(source) : SamplerTrivial(collect(source))

"""
    rand([rng,] [source,] [sizes...])

A random value, or an array of them. `source` is a collection to pick from or a type; the default is a `Float64` in
[0, 1).
"""
rand() = rand(default_rng())
rand(rng::AbstractRNG) = rand(rng, SamplerType{Float64}())
rand(source) = rand(default_rng(), source)
rand(::Type{T}) where {T} = rand(default_rng(), T)
rand(rng::AbstractRNG, source) = rand(rng, Sampler(typeof(rng), source, Val(1)))
rand(rng::AbstractRNG, ::Type{T}) where {T} = rand(rng, Sampler(typeof(rng), T, Val(1)))
rand(rng::AbstractRNG, sampler::Sampler) = throw(MethodError(Sampler, (typeof(rng), sampler, Val(1))))

rand(size::Integer, sizes::Integer...) = rand(default_rng(), Float64, Dims((size, sizes...)))
rand(source, size::Integer, sizes::Integer...) = rand(default_rng(), source, Dims((size, sizes...)))
rand(source, sizes::Dims) = rand(default_rng(), source, sizes)
rand(rng::AbstractRNG, size::Integer, sizes::Integer...) = rand(rng, Float64, Dims((size, sizes...)))
rand(rng::AbstractRNG, size::Integer) = rand(rng, Float64, (Int(size),))
rand(size::Integer) = rand(default_rng(), size)
rand(rng::AbstractRNG, source, size::Integer, sizes::Integer...) = rand(rng, source, Dims((size, sizes...)))
rand(rng::AbstractRNG, values::Dims) = rand(rng, SamplerTrivial(values))

function rand(rng::AbstractRNG, source, sizes::Dims)
    array = Array{source isa Type ? source : gentype(source)}(undef, sizes)
    rand!(rng, array, source)
    return array
end

rand!(array::AbstractArray{T}) where {T} = rand!(default_rng(), array, Sampler(default_rng(), T))
rand!(array::AbstractArray, source) = rand!(default_rng(), array, source)
rand!(rng::AbstractRNG, array::AbstractArray{T}) where {T} = rand!(rng, array, Sampler(rng, T))
rand!(rng::AbstractRNG, array::AbstractArray, ::Type{T}) where {T} = rand!(rng, array, Sampler(rng, T))
rand!(rng::AbstractRNG, array::AbstractArray, source) = rand!(rng, array, Sampler(rng, source))
function rand!(rng::AbstractRNG, array::AbstractArray, sampler::Sampler)
    for i in eachindex(array)
        array[i] = rand(rng, sampler)
    end
    return array
end

bitrand(sizes::Union{Integer,Dims}...) = bitrand(default_rng(), sizes...)
bitrand(rng::AbstractRNG, sizes::Union{Integer,Dims}...) = rand!(rng, falses(sizes...))

# Numbers

# The highest bits are the best.
narrow_bits(rng::AbstractRNG, ::Type{T}) where {T} = (next_bits(rng) >> (64 - 8 * sizeof(T))) % T
wide_bits(rng::AbstractRNG) = UInt128(next_bits(rng)) << 64 | next_bits(rng)

function rand(rng::AbstractRNG, sampler::SamplerType{T}) where {T<:Union{Bool,BitInteger}}
    (!isconcretetype(T) || (T === UInt64 && !(rng isa BuiltinRNG))) && throw(MethodError(rand, (rng, sampler)))
    return sizeof(T) < 8 ? narrow_bits(rng, T) : sizeof(T) == 8 ? next_bits(rng) % T : wide_bits(rng) % T
end

unit_float(bits::UInt64) = ((bits >> 11) % Int) * 0x1p-53
unit_float(bits::UInt32) = Float32(Int(bits >> 8) * 0x1p-24)
unit_float(bits::UInt16) = Float16(Int(bits >> 5) * 0x1p-11)

low_fraction(::Type{T}, bits::Int) where {T} = (scale = 1 << (precision(T) - 1); T((bits & (scale - 1)) / scale))

function rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:HardwareFloat}
    rng isa XoshiroRNG && return unit_float(rand(rng, T === Float64 ? UInt64 : T === Float32 ? UInt32 : UInt16))
    return low_fraction(T, raw_fraction(rng) % Int)
end

rand(rng::AbstractRNG, ::SamplerType{Complex{T}}) where {T<:Real} = Complex(rand(rng, T), rand(rng, T))
rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:Tuple} = map(element -> rand(rng, element), fieldtypes(T))

function rand(rng::AbstractRNG, ::SamplerType{BigFloat})
    words = rand(rng, UInt64, cld(precision(BigFloat), 64))
    words[1] <<= mod(-precision(BigFloat), 64)
    return ldexp(BigFloat(integer_of_words(words)), -64 * length(words))
end

function rand(rng::AbstractRNG, ::SamplerType{Char})
    code = rand(rng, 0x000000:0x10f7ff)
    # Surrogates are not characters.
    return Char(code < 0xd800 ? code : code + 0x800)
end

# The lowest word comes first. Halving keeps a long number from taking quadratic time.
function integer_of_words(words::AbstractVector{UInt64})
    length(words) == 1 && return BigInt(words[1])
    half = length(words) >> 1
    return integer_of_words(words[half+1:end]) << 64half | integer_of_words(words[1:half])
end

# The samplers of bits that packages with generators of their own are written with.

struct UInt52Raw{T} <: Sampler{T} end
struct UInt52{T} <: Sampler{T} end
struct UInt104Raw{T} <: Sampler{T} end
struct UInt104{T} <: Sampler{T} end

for (Bits, Word) in ((:UInt52Raw, :UInt64), (:UInt52, :UInt64), (:UInt104Raw, :UInt128), (:UInt104, :UInt128))
    @eval $Bits(::Type{T}=$Word) where {T} = $Bits{T}()
end

rand(rng::AbstractRNG, ::UInt52Raw{T}) where {T} = raw_fraction(rng) % T
rand(rng::AbstractRNG, ::UInt52{T}) where {T} = (raw_fraction(rng) & FRACTION_BITS) % T
rand(rng::AbstractRNG, ::UInt104Raw{T}) where {T} = at_least_bits(rng, 104) % T
rand(rng::AbstractRNG, ::UInt104{T}) where {T} = (at_least_bits(rng, 104) << 24 >> 24) % T
rand(rng::AbstractRNG, sampler::SamplerTrivial{<:Sampler}) = rand(rng, sampler.self)

struct CloseOpen01{T<:AbstractFloat} end
struct CloseOpen12{T<:AbstractFloat} end

for (Interval, start) in ((:CloseOpen01, 0), (:CloseOpen12, 1))
    @eval $Interval(::Type{T}=Float64) where {T} = $Interval{T}()
    @eval Base.eltype(::Type{$Interval{T}}) where {T} = T
    @eval rand(rng::AbstractRNG, ::SamplerTrivial{$Interval{T}}) where {T<:Union{HardwareFloat,BigFloat}} =
        rand(rng, T) + $start
end

const CloseOpen01_64 = CloseOpen01{Float64}
const CloseOpen12_64 = CloseOpen12{Float64}

# A package's own float type defines its sampler on the interval.
rand(rng::AbstractRNG, ::SamplerType{T}) where {T<:AbstractFloat} = rand(rng, SamplerTrivial(CloseOpen01(T)))

struct Masked{T<:Integer,S} <: Sampler{T}
    mask::T
    s::S
end

# Draws until a value is at most `sup`.
struct LessThan{T<:Integer,S} <: Sampler{T}
    sup::T
    s::S
end

rand(rng::AbstractRNG, sampler::Masked) = rand(rng, sampler.s) & sampler.mask

function rand(rng::AbstractRNG, sampler::LessThan)
    while true
        x = rand(rng, sampler.s)
        x <= sampler.sup && return x
    end
end

uniform(::Type{T}) where {T} = SamplerType{T}()

covering_mask(x::Integer) = (-one(x)) >>> leading_zeros(x)

"A sampler of `0:n-1`, for `n` up to 2^52."
ltm52(n::Int, mask::Int=covering_mask(n - 1)) = LessThan(n - 1, Masked(mask, UInt52Raw(Int)))
