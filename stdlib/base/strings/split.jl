# Taking strings apart: stripping and chopping their ends, and splitting them at delimiters.

export strip, lstrip, rstrip, chop, chomp, chopprefix, chopsuffix, split, rsplit, eachsplit, eachrsplit

function lstrip(test, s::AbstractString)
    i = 1
    while (next = iterate(s, i)) !== nothing && test(next[1])
        i = next[2]
    end
    return substring_between(s, i, ncodeunits(s) + 1)
end

function rstrip(test, s::AbstractString)
    i = lastindex(s)
    while i >= 1 && test(s[i])
        i = prevind(s, i)
    end
    return substring_between(s, 1, nextind(s, i))
end

strip(test, s::AbstractString) = lstrip(test, rstrip(test, s))

for f in (:lstrip, :rstrip, :strip)
    @eval $f(s::AbstractString) = $f(isspace, s)
    @eval $f(s::AbstractString, chars::CharCollection) = $f(c -> c in chars, s)
    @eval $f(::AbstractString, ::AbstractString) = throw(ArgumentError(
        "Both arguments are strings. The second argument should be a `Char` or collection of `Char`s"))
end

"`s` without its first `head` and last `tail` characters."
chop(s::AbstractString; head::Integer=0, tail::Integer=1) =
    isempty(s) ? SubString(s) : SubString(s, nextind(s, 1, head), prevind(s, lastindex(s), tail))

"`s` without one line end at its end."
function chomp(s::AbstractString)
    i = lastindex(s)
    (i >= 1 && s[i] == '\n') || return SubString(s)
    before = prevind(s, i)
    return substring_between(s, 1, before >= 1 && s[before] == '\r' ? before : i)
end

chopprefix(s::AbstractString, prefix::Union{AbstractChar,AbstractString}) =
    startswith(s, prefix) ? chop(s; head=length(prefix), tail=0) : SubString(s)
chopsuffix(s::AbstractString, suffix::Union{AbstractChar,AbstractString}) =
    endswith(s, suffix) ? chop(s; tail=length(suffix)) : SubString(s)

# A collection of characters stands for any one of them.
as_search_pattern(pattern) = pattern
as_search_pattern(c::AbstractChar) = c
as_search_pattern(chars::CharCollection) = c -> c in chars

# The start of the next match at or after `i` and the index just past it, or (0, 0).
function next_match_bounds(pattern, s::AbstractString, i::Int)
    found = findnext(pattern, s, i)
    found === nothing && return (0, 0)
    start, stop = Int(first(found)), Int(last(found))
    return (start, stop < start ? start : nextind(s, stop))
end

function next_match_bounds(::typeof(isspace), s::DenseString, i::Int)
    parent, offset, count = byte_span(s)
    found = string_find_space(parent, offset + i - 1, count - i + 1)
    return found == 0 ? (0, 0) : (found - offset, nextind(parent, found) - offset)
end

function next_match_bounds(c::Char, s::DenseString, i::Int)
    found = is_searchable_as_bytes(c) ? find_bytes_from(s, c, i) : something(findnext(c, s, i), 0)
    return found == 0 ? (0, 0) : (found, found + ncodeunits(c))
end

substring_type(::Type{T}) where {T<:AbstractString} = SubString{T}
substring_type(::Type{SubString{T}}) where {T<:AbstractString} = SubString{T}

struct SplitIterator{S<:AbstractString,F}
    str::S
    splitter::F
    limit::Int
    keepempty::Bool
end

eltype(::Type{SplitIterator{S,F}}) where {S,F} = substring_type(S)
IteratorSize(::Type{<:SplitIterator}) = SizeUnknown()

# The state is where the next field starts (0 after the last), and how many fields have been given.
function iterate(fields::SplitIterator, state::Tuple{Int,Int}=(1, 0))
    start, given = state
    start == 0 && return nothing
    s = fields.str
    size = ncodeunits(s)
    i = start
    while i <= size && given != fields.limit - 1
        at, after = next_match_bounds(fields.splitter, s, i)
        (at == 0 || at > size) && break
        if after == start
            # An empty delimiter separates characters, so it cannot end a field that has none yet.
            i = nextind(s, start)
        elseif at > start || fields.keepempty
            return (substring_between(s, start, at), (after, given + 1))
        else
            start = i = after
        end
    end
    start > size && !fields.keepempty && return nothing
    return (substring_between(s, start, size + 1), (0, given + 1))
end

"Like `split`, but an iterator over the fields."
eachsplit(s::AbstractString, delimiter; limit::Integer=0, keepempty::Bool=true) =
    SplitIterator(s, as_search_pattern(delimiter), Int(limit), keepempty)
eachsplit(s::AbstractString; limit::Integer=0, keepempty::Bool=false) = SplitIterator(s, isspace, Int(limit), keepempty)

"""
    split(s::AbstractString, delimiter; limit=0, keepempty=true)
    split(s::AbstractString; limit=0, keepempty=false)

The fields of `s` between delimiters, or between white space. At most `limit` of them, unless that is 0.
"""
split(s::AbstractString, delimiter; limit::Integer=0, keepempty::Bool=true) =
    collect_fields(SplitIterator(s, as_search_pattern(delimiter), Int(limit), keepempty))
split(s::AbstractString; limit::Integer=0, keepempty::Bool=false) =
    collect_fields(SplitIterator(s, isspace, Int(limit), keepempty))

function collect_fields(fields::SplitIterator{S}) where {S}
    found = Vector{substring_type(S)}(undef, 0)
    delimiter = S <: DenseString && fields.limit == 0 ? delimiter_code(fields.splitter) : nothing
    delimiter === nothing || return collect_dense_fields!(found, fields.str, delimiter, fields.keepempty)
    if S <: DenseString && fields.splitter === "" && fields.limit == 0 && !isempty(fields.str)
        s = fields.str
        return append!(found, (substring_between(s, i, nextind(s, i)) for i in eachindex(s)))
    end
    for field in fields
        push!(found, field)
    end
    return found
end

delimiter_code(splitter) = nothing
delimiter_code(::typeof(isspace)) = -1
delimiter_code(c::Char) = isascii(c) ? Int(c) : nothing

delimiter_code(s::String) = sizeof(s) == 1 ? delimiter_code(s[1]) : nothing

const FIELDS_AT_ONCE = 256

# An intrinsic finds the fields, a batch at a time.
function collect_dense_fields!(found::Vector{SubString{String}}, s::DenseString, delimiter::Int, keepempty::Bool)
    parent, offset, count = byte_span(s)
    stop, batch = offset + count, min(FIELDS_AT_ONCE, count ÷ 4 + 2)
    bounds = Vector{Int}(undef, 2batch)
    while true
        filled = string_field_bounds(parent, offset, stop - offset, delimiter, keepempty, bounds)
        for i in 1:filled
            push!(found, unchecked_substring(parent, bounds[2i-1], bounds[2i]))
        end
        filled < batch && return found
        last_end = bounds[end-1] + bounds[end]
        last_end == stop && return found
        offset = nextind(parent, last_end + 1) - 1
    end
end

"Like `split`, but `limit` counts from the end."
function rsplit(s::AbstractString, delimiter; limit::Integer=0, keepempty::Bool=true)
    pattern = as_search_pattern(delimiter)
    fields = substring_type(typeof(s))[]
    stop = ncodeunits(s) + 1
    i = lastindex(s)
    while i >= 1 && length(fields) != limit - 1
        found = findprev(pattern, s, i)
        found === nothing && break
        at, after = isempty(found) ? (i, i) : (first(found), nextind(s, last(found)))
        after == 1 && break
        (keepempty || after < stop) && push!(fields, substring_between(s, after, stop))
        stop = at
        i = prevind(s, at)
    end
    (keepempty || stop > 1) && push!(fields, substring_between(s, 1, stop))
    return reverse!(fields)
end
rsplit(s::AbstractString; limit::Integer=0, keepempty::Bool=false) = rsplit(s, isspace; limit, keepempty)

eachrsplit(s::AbstractString, delimiter...; options...) = Iterators.reverse(rsplit(s, delimiter...; options...))
