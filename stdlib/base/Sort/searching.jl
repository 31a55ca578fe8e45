# Binary search in sorted vectors.

export searchsorted, searchsortedfirst, searchsortedlast, insorted

midpoint(lo::Integer, hi::Integer) = lo + ((hi - lo) >>> 1)

function searchsortedfirst(v::AbstractVector, x, from::Integer, to::Integer, o::Ordering)
    lo, hi = Int(from), Int(to)
    while lo <= hi
        middle = midpoint(lo, hi)
        if lt(o, v[middle], x)
            lo = middle + 1
        else
            hi = middle - 1
        end
    end
    return lo
end

function searchsortedlast(v::AbstractVector, x, from::Integer, to::Integer, o::Ordering)
    lo, hi = Int(from), Int(to)
    while lo <= hi
        middle = midpoint(lo, hi)
        if lt(o, x, v[middle])
            hi = middle - 1
        else
            lo = middle + 1
        end
    end
    return hi
end

function searchsorted(v::AbstractVector, x, lo::Integer, hi::Integer, o::Ordering)
    start = searchsortedfirst(v, x, lo, hi, o)
    return start:searchsortedlast(v, x, start, hi, o)
end

for name in (:searchsortedfirst, :searchsortedlast, :searchsorted)
    @eval $name(v::AbstractVector, x, o::Ordering) = $name(v, x, Int(firstindex(v)), Int(lastindex(v)), o)
    @eval $name(v::AbstractVector, x; lt=isless, by=identity, rev::Union{Bool,Nothing}=nothing,
                order::Ordering=Forward) = $name(v, x, ord(lt, by, rev, order))
end

insorted(x, v::AbstractVector; options...) = !isempty(searchsorted(v, x; options...))
insorted(x, r::AbstractRange) = x in r
