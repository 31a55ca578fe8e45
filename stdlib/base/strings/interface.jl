# What every AbstractString gets from its four basic methods: ncodeunits, codeunit, isvalid(s, i) and iterate(s, i).

export StringIndexError, codeunit, codeunits, thisind, nextind, prevind, reverseind

struct StringIndexError <: Exception
    string::AbstractString
    index::Integer
end

function showerror(io::IO, err::StringIndexError)
    s, i = err.string, Int(err.index)
    print(io, "StringIndexError: invalid index [", i, "]")
    1 <= i <= ncodeunits(s) || return
    before, after = thisind(s, i), nextind(s, i)
    if after <= ncodeunits(s)
        print(io, ", valid nearby indices [", before, "]=>", repr(s[before]), ", [", after, "]=>", repr(s[after]))
    else
        print(io, ", valid nearby index [", before, "]=>", repr(s[before]))
    end
end

# These widen an index to Int. Given an Int already, the string's type has not defined the method.
codeunit(s::AbstractString, i::Integer) = i isa Int ? throw(MethodError(codeunit, (s, i))) : codeunit(s, Int(i))
isvalid(s::AbstractString, i::Integer) = i isa Int ? throw(MethodError(isvalid, (s, i))) : isvalid(s, Int(i))
iterate(s::AbstractString, i::Integer) = i isa Int ? throw(MethodError(iterate, (s, i))) : iterate(s, Int(i))
iterate(s::AbstractString) = iterate(s, 1)

summary(io::IO, s::AbstractString) = print(io, isempty(s) ? "empty " : "$(ncodeunits(s))-codeunit ", typeof(s))

eltype(::Type{<:AbstractString}) = Char
sizeof(s::AbstractString) = ncodeunits(s) * sizeof(codeunit(s))
firstindex(::AbstractString) = 1
lastindex(s::AbstractString) = thisind(s, ncodeunits(s))
isempty(s::AbstractString) = ncodeunits(s) == 0
length(s::AbstractString) = length(s, 1, ncodeunits(s))
isvalid(s::AbstractString) = all(isvalid, s)
isascii(s::AbstractString) = all(isascii, s)
isascii(units::AbstractVector{<:Integer}) = all(unit -> 0 <= unit < 0x80, units)

function length(s::AbstractString, i::Integer, j::Integer)
    1 <= i <= ncodeunits(s) + 1 || throw(BoundsError(s, i))
    0 <= j <= ncodeunits(s) || throw(BoundsError(s, j))
    count = 0
    for k in Int(i):Int(j)
        count += isvalid(s, k)
    end
    return count
end

checkbounds(::Type{Bool}, s::AbstractString, i::Integer) = 1 <= i <= ncodeunits(s)
checkbounds(::Type{Bool}, s::AbstractString, indices::AbstractArray{<:Integer}) =
    isempty(indices) || (1 <= minimum(indices) && maximum(indices) <= ncodeunits(s))
checkbounds(s::AbstractString, i::Union{Integer,AbstractArray}) =
    checkbounds(Bool, s, i) ? nothing : throw(BoundsError(s, i))

string_index_error(s::AbstractString, i::Integer) = 1 <= i <= ncodeunits(s) ? StringIndexError(s, i) : BoundsError(s, i)

function getindex(s::AbstractString, i::Integer)
    (1 <= i <= ncodeunits(s) && isvalid(s, i)) || throw(string_index_error(s, i))
    return iterate(s, i)[1]
end
getindex(s::AbstractString, i::CartesianIndex{1}) = s[i[1]]
getindex(s::AbstractString, ::Colon) = s
getindex(s::AbstractString, range::AbstractUnitRange{<:Integer}) = SubString(s, range)

function getindex(s::AbstractString, indices::AbstractVector{<:Integer})
    eltype(indices) === Bool && throw(ArgumentError("logical indexing not supported for strings"))
    out = IOBuffer()
    for i in indices
        print(out, s[i])
    end
    return takestring!(out)
end

get(s::AbstractString, i::Integer, default) = checkbounds(Bool, s, i) ? s[i] : default

"The start of the character that code unit `i` belongs to."
function thisind(s::AbstractString, index::Integer)
    i = Int(index)
    0 <= i <= ncodeunits(s) + 1 || throw(BoundsError(s, i))
    i > ncodeunits(s) && return i
    while i > 1 && !isvalid(s, i)
        i -= 1
    end
    return i
end

"The start of the `n`th character after index `i`."
function nextind(s::AbstractString, index::Integer, n::Integer)
    n < 0 && throw(ArgumentError("n cannot be negative: $n"))
    i, left, stop = Int(index), Int(n), ncodeunits(s)
    0 <= i <= stop || throw(BoundsError(s, i))
    left == 0 && thisind(s, i) != i && throw(StringIndexError(s, i))
    while left > 0 && i < stop
        i += 1
        left -= isvalid(s, i)
    end
    return i + left
end
nextind(s::AbstractString, i::Integer) = nextind(s, i, 1)

"The start of the `n`th character before index `i`."
function prevind(s::AbstractString, index::Integer, n::Integer)
    n < 0 && throw(ArgumentError("n cannot be negative: $n"))
    i, left = Int(index), Int(n)
    1 <= i <= ncodeunits(s) + 1 || throw(BoundsError(s, i))
    left == 0 && thisind(s, i) != i && throw(StringIndexError(s, i))
    while left > 0 && i > 1
        i -= 1
        left -= isvalid(s, i)
    end
    return i - left
end
prevind(s::AbstractString, i::Integer) = prevind(s, i, 1)

reverseind(s::AbstractString, i::Integer) = thisind(s, ncodeunits(s) - i + 1)

first(s::AbstractString, n::Integer) = s[1:min(lastindex(s), nextind(s, 0, n))]
last(s::AbstractString, n::Integer) = s[max(1, prevind(s, ncodeunits(s) + 1, n)):lastindex(s)]

struct EachStringIndex{T<:AbstractString}
    s::T
end

keys(s::AbstractString) = EachStringIndex(s)
eachindex(s::AbstractString) = EachStringIndex(s)
length(indices::EachStringIndex) = length(indices.s)
first(::EachStringIndex) = 1
last(indices::EachStringIndex) = lastindex(indices.s)
eltype(::Type{<:EachStringIndex}) = Int
iterate(indices::EachStringIndex, i::Int=1) = i > ncodeunits(indices.s) ? nothing : (i, nextind(indices.s, i))

# This reads no further than the first difference. A package may compare a marker that only claims to be a long string.
function cmp(a::AbstractString, b::AbstractString)
    left, right = iterate(a), iterate(b)
    while left !== nothing && right !== nothing
        left[1] == right[1] || return left[1] < right[1] ? -1 : 1
        left, right = iterate(a, left[2]), iterate(b, right[2])
    end
    return (left !== nothing) - (right !== nothing)
end

==(a::AbstractString, b::AbstractString) = cmp(a, b) == 0
isless(a::AbstractString, b::AbstractString) = cmp(a, b) < 0
hash(s::AbstractString, h::UInt) = hash(String(s), h)

convert(::Type{T}, s::AbstractString) where {T<:AbstractString} = s isa T ? s : T(s)::T
one(::Type{T}) where {T<:AbstractString} = convert(T, "")
one(s::AbstractString) = one(typeof(s))

function map(f, s::AbstractString)
    out = IOBuffer()
    for c in s
        mapped = f(c)
        mapped isa AbstractChar || throw(ArgumentError(
            "map(f, s::AbstractString) requires f to return AbstractChar; " *
            "try map(f, collect(s)) or a comprehension instead"))
        print(out, mapped)
    end
    return takestring!(out)
end

function filter(f, s::AbstractString)
    out = IOBuffer()
    for c in s
        f(c) && print(out, c)
    end
    return takestring!(out)
end

"The code units of a string, as a read-only vector."
struct CodeUnits{T,S<:AbstractString} <: DenseArray{T,1}
    s::S
    CodeUnits(s::S) where {S<:AbstractString} = new{codeunit(s),S}(s)
end

codeunits(s::AbstractString) = CodeUnits(s)
length(units::CodeUnits) = ncodeunits(units.s)
size(units::CodeUnits) = (ncodeunits(units.s),)
sizeof(units::CodeUnits) = sizeof(units.s)
getindex(units::CodeUnits, i::Int) = codeunit(units.s, i)
IndexStyle(::Type{<:CodeUnits}) = IndexLinear()
iterate(units::CodeUnits, i::Int=1) = i > ncodeunits(units.s) ? nothing : (codeunit(units.s, i), i + 1)

Array{T,1}(s::AbstractString) where {T<:AbstractChar} = collect(T, s)
