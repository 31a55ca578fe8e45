# `replace` on strings. Several patterns are searched side by side; the earliest match wins, then the first pattern.

as_replacement(replacement) = replacement

# Writes what takes the place of the code units from `start` up to `stop`.
write_replacement(io::IO, replacement, pattern, s::String, start::Int, stop::Int) = print(io, replacement)

function write_replacement(io::IO, f::Function, pattern, s::String, start::Int, stop::Int)
    is_char_pattern = pattern isa Function || pattern isa AbstractChar
    print(io, f(is_char_pattern ? s[start] : substring_between(s, start, stop)))
end

# An empty match right behind another match is passed over.
is_replaced(start::Int, stop::Int, copied::Int) = stop > copied || copied == 1

function replace_one_pattern(io::IO, s::String, pattern, replacement, count::Int)
    size = ncodeunits(s)
    copied = i = 1
    while count > 0
        start, stop = next_match_bounds(pattern, s, i)
        start == 0 && break
        write_span(io, s, copied - 1, start - copied)
        is_replaced(start, stop, copied) && write_replacement(io, replacement, pattern, s, start, stop)
        copied = stop
        stop > size && break
        i = stop > start ? stop : nextind(s, stop)
        count -= 1
    end
    write_span(io, s, copied - 1, size - copied + 1)
end

function replace_patterns(io::IO, s::String, patterns::Tuple, replacements::Tuple, count::Int)
    size = ncodeunits(s)
    upcoming = Tuple{Int,Int}[next_match_bounds(pattern, s, 1) for pattern in patterns]
    copied = 1
    while count > 0
        winner, start, stop = 0, size + 2, 0
        for (k, bounds) in enumerate(upcoming)
            0 < bounds[1] < start && ((winner, start, stop) = (k, bounds[1], bounds[2]))
        end
        winner == 0 && break
        write_span(io, s, copied - 1, start - copied)
        if is_replaced(start, stop, copied)
            write_replacement(io, replacements[winner], patterns[winner], s, start, stop)
        end
        copied = stop
        stop > size && break
        i = stop > start ? stop : nextind(s, stop)
        for k in eachindex(upcoming)
            0 < upcoming[k][1] < i && (upcoming[k] = next_match_bounds(patterns[k], s, i))
        end
        count -= 1
    end
    write_span(io, s, copied - 1, size - copied + 1)
end

function write_replaced(io::IO, s::String, pairs::Tuple, count::Integer)
    count < 0 && throw(DomainError(count, "`count` must be non-negative."))
    if length(pairs) == 1
        replace_one_pattern(io, s, as_search_pattern(pairs[1].first), as_replacement(pairs[1].second), Int(count))
    else
        patterns = map(pair -> as_search_pattern(pair.first), pairs)
        replace_patterns(io, s, patterns, map(pair -> as_replacement(pair.second), pairs), Int(count))
    end
    return io
end

replaced(s::String, pairs::Tuple, count::Integer) = takestring!(write_replaced(IOBuffer(), s, pairs, count))

# Valid text can match only whole characters, so its bytes can be searched for.
function replaced(s::String, pairs::Tuple{Pair{<:Union{String,Char},<:TextPiece}}, count::Integer)
    old, new = pairs[1].first, pairs[1].second
    isvalid(old) && !isempty(old) && count >= 0 && return string_replace(s, old, new, Int(count))
    return takestring!(write_replaced(IOBuffer(), s, pairs, count))
end

"""
    replace([io::IO,] s::AbstractString, pattern => replacement...; count)

Replace up to `count` matches. A pattern is a string, character, collection of characters, predicate or Regex; a
replacement is a value to print, a function of the matched text, or an `s"..."` string.
"""
replace(s::AbstractString, pairs::Pair...; count::Integer=typemax(Int)) = replaced(String(s), pairs, count)
replace(io::IO, s::AbstractString, pairs::Pair...; count::Integer=typemax(Int)) =
    write_replaced(io, String(s), pairs, count)
