# Finding characters, predicates and substrings in strings, and bytes in byte vectors.

export occursin, contains, startswith, endswith

abstract type AbstractPattern end

# Whether bytes that match `c` are always that whole character in the string too.
is_searchable_as_bytes(c::Char) = isascii(c) || !ismalformed(c)

function check_search_start(s::AbstractString, i::Int)
    (i == ncodeunits(s) + 1 || isvalid(s, i)) || throw(string_index_error(s, i))
    return nothing
end

# A loop goes through this many bytes in the time that it takes to call an intrinsic.
const SHORT_SEARCH_BYTES = 16

# The index in `s` of the first `needle` that starts at or after `i`, or 0.
function find_bytes_from(s::DenseString, needle::Union{String,Char}, i::Int)
    parent, offset, count = byte_span(s)
    if needle isa Char && isascii(needle) && count - i < SHORT_SEARCH_BYTES
        for at in i:count
            codeunit(parent, offset + at) == char_lead_byte(needle) && return at
        end
        return 0
    end
    found = bytes_find(parent, offset + i - 1, count - i + 1, needle)
    return found == 0 ? 0 : found - offset
end

function findnext(test::Function, s::AbstractString, start::Integer)
    i = Int(start)
    check_search_start(s, i)
    if s isa DenseString && test isa Fix2{<:Union{typeof(==),typeof(isequal)},Char} && is_searchable_as_bytes(test.x)
        found = find_bytes_from(s, test.x, i)
        return found == 0 ? nothing : found
    end
    while (next = iterate(s, i)) !== nothing
        test(next[1]) && return i
        i = next[2]
    end
    return nothing
end

function findprev(test::Function, s::AbstractString, start::Integer)
    i = Int(start)
    (i == 0 || i == ncodeunits(s) + 1) && return nothing
    s isa DenseString && test isa Fix2{<:Union{typeof(==),typeof(isequal)},<:AbstractChar} && (i = thisind(s, i))
    while i >= 1
        test(s[i]) && return i
        i = prevind(s, i)
    end
    return nothing
end

findnext(c::AbstractChar, s::AbstractString, start::Integer) = findnext(==(c), s, start)
findprev(c::AbstractChar, s::AbstractString, start::Integer) = findprev(==(c), s, start)

# The last index of `needle` if it stands in `s` at `i`, or else nothing.
function match_end_at(s::AbstractString, needle::AbstractString, i::Int)
    stop = i - 1
    for wanted in needle
        next = iterate(s, i)
        (next === nothing || next[1] != wanted) && return nothing
        stop, i = i, next[2]
    end
    return stop
end

function findnext(needle::AbstractString, s::AbstractString, start::Integer)
    i = Int(start)
    1 <= i <= ncodeunits(s) + 1 || throw(BoundsError(s, i))
    isempty(needle) && return i:i - 1
    while i <= ncodeunits(s)
        if s isa DenseString
            i = find_bytes_from(s, String(needle), i)
            i == 0 && return nothing
            after = i + ncodeunits(String(needle))
            thisind(s, i) == i && thisind(s, after) == after && return i:prevind(s, after)
        elseif isvalid(s, i)
            stop = match_end_at(s, needle, i)
            stop === nothing || return i:stop
        end
        i += 1
    end
    return nothing
end

function findprev(needle::AbstractString, s::AbstractString, start::Integer)
    limit = Int(start)
    0 <= limit <= ncodeunits(s) + 1 || throw(BoundsError(s, limit))
    isempty(needle) && return max(limit, 1):max(limit, 1) - 1
    i = thisind(s, min(limit, ncodeunits(s)))
    while i >= 1
        stop = match_end_at(s, needle, i)
        stop !== nothing && stop <= limit && return i:stop
        i = prevind(s, i)
    end
    return nothing
end

findfirst(pattern::Union{AbstractChar,AbstractString}, s::AbstractString) = findnext(pattern, s, 1)
findlast(pattern::Union{AbstractChar,AbstractString}, s::AbstractString) = findprev(pattern, s, lastindex(s))
findfirst(test::Function, s::AbstractString) = findnext(test, s, 1)
findlast(test::Function, s::AbstractString) = findprev(test, s, lastindex(s))
findall(c::AbstractChar, s::AbstractString) = findall(==(c), s)
findall(test::Function, s::AbstractString) = Int[i for i in eachindex(s) if test(s[i])]

function findall(pattern::Union{AbstractString,AbstractPattern}, s::AbstractString; overlap::Bool=false)
    ranges = UnitRange{Int}[]
    i = 1
    while (found = findnext(pattern, s, i)) !== nothing
        push!(ranges, found)
        stop = overlap || isempty(found) ? first(found) : last(found)
        stop > ncodeunits(s) && break
        i = nextind(s, stop)
    end
    return ranges
end

count(pattern::Union{AbstractString,AbstractPattern}, s::AbstractString; overlap::Bool=false) =
    length(findall(pattern, s; overlap))
count(c::AbstractChar, s::AbstractString; overlap::Bool=false) = count(==(c), s)

in(c::AbstractChar, s::AbstractString) = findnext(c, s, 1) !== nothing
in(::AbstractString, ::AbstractString) = error("use occursin(needle, haystack) for string containment")

"Whether `needle`, a string, character or pattern, is somewhere in `haystack`."
occursin(needle::Union{AbstractChar,AbstractString}, haystack::AbstractString) =
    findnext(needle, haystack, 1) !== nothing
occursin(haystack) = Fix2(occursin, haystack)
contains(haystack::AbstractString, needle) = occursin(needle, haystack)
contains(needle) = Fix2(contains, needle)

const CharCollection =
    Union{AbstractChar,Tuple{Vararg{AbstractChar}},AbstractVector{<:AbstractChar},AbstractSet{<:AbstractChar}}

function startswith(text::AbstractString, prefix::AbstractString)
    parent, offset, count = byte_span(text)
    wanted, wanted_offset, size = byte_span(prefix)
    size <= count && bytes_compare(parent, offset, size, wanted, wanted_offset, size) == 0 || return false
    return size == count || isvalid(parent, offset + size + 1)
end

function endswith(text::AbstractString, suffix::AbstractString)
    parent, offset, count = byte_span(text)
    wanted, wanted_offset, size = byte_span(suffix)
    start = offset + count - size
    size <= count && bytes_compare(parent, start, size, wanted, wanted_offset, size) == 0 || return false
    return size == 0 || isvalid(parent, start + 1)
end

startswith(s::AbstractString, chars::CharCollection) = !isempty(s) && s[1] in chars
endswith(s::AbstractString, chars::CharCollection) = !isempty(s) && s[lastindex(s)] in chars
startswith(prefix) = Fix2(startswith, prefix)
endswith(suffix) = Fix2(endswith, suffix)

const ByteVector = AbstractVector{<:Union{Int8,UInt8}}

has_bytes_at(bytes::ByteVector, needle::ByteVector, i::Int) = view(bytes, i:i + length(needle) - 1) == needle

function findnext(needle::ByteVector, bytes::ByteVector, start::Integer)
    firstindex(bytes) <= start <= lastindex(bytes) + 1 || throw(BoundsError(bytes, start))
    for i in Int(start):lastindex(bytes) - length(needle) + 1
        has_bytes_at(bytes, needle, i) && return i:i + length(needle) - 1
    end
    return nothing
end

function findprev(needle::ByteVector, bytes::ByteVector, start::Integer)
    start < firstindex(bytes) - 1 && throw(BoundsError(bytes, start))
    for i in min(Int(start), lastindex(bytes)) - length(needle) + 1:-1:firstindex(bytes)
        has_bytes_at(bytes, needle, i) && return i:i + length(needle) - 1
    end
    return nothing
end

findfirst(needle::ByteVector, bytes::ByteVector) = findnext(needle, bytes, firstindex(bytes))
findlast(needle::ByteVector, bytes::ByteVector) = findprev(needle, bytes, lastindex(bytes))

function findall(needle::ByteVector, bytes::ByteVector; overlap::Bool=false)
    ranges = UnitRange{Int}[]
    i = firstindex(bytes)
    while i <= lastindex(bytes) + 1 && (found = findnext(needle, bytes, i)) !== nothing
        push!(ranges, found)
        i = (overlap || isempty(found) ? first(found) : last(found)) + 1
    end
    return ranges
end
