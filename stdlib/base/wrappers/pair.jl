# `a => b`: two values that behave as a collection of length two.

export Pair, =>

struct Pair{A,B}
    first::A
    second::B
end

const => = Pair

length(::Pair) = 2
eltype(::Type{Pair{A,B}}) where {A,B} = Union{A,B}
firstindex(::Pair) = 1
lastindex(::Pair) = 2
first(p::Pair) = p.first
last(p::Pair) = p.second
getindex(p::Pair, i::Int) = getfield(p, i)
getindex(p::Pair, i::Real) = getfield(p, convert(Int, i))
iterate(p::Pair, i::Int=1) = i > 2 ? nothing : (getfield(p, i), i + 1)
indexed_iterate(p::Pair, i::Int) = (getfield(p, i), i + 1)
indexed_iterate(p::Pair, i::Int, state) = (getfield(p, i), i + 1)
reverse(p::Pair{A,B}) where {A,B} = Pair{B,A}(p.second, p.first)

==(p::Pair, q::Pair) = (p.first == q.first) & (p.second == q.second)
isequal(p::Pair, q::Pair) = isequal(p.first, q.first) && isequal(p.second, q.second)
isless(p::Pair, q::Pair) = isequal(p.first, q.first) ? isless(p.second, q.second) : isless(p.first, q.first)
hash(p::Pair, h::UInt) = hash(p.second, hash(p.first, h))

convert(::Type{Pair{A,B}}, p::Pair{A,B}) where {A,B} = p
convert(::Type{Pair{A,B}}, p::Pair) where {A,B} = Pair{A,B}(p.first, p.second)

function promote_rule(::Type{Pair{A,B}}, ::Type{Pair{C,D}}) where {A,B,C,D}
    return Pair{promote_type(A, C),promote_type(B, D)}
end

# Whether `x` is shown in a form that needs no parentheses beside `=>`.
isdelimited(io::IO, x) = true
isdelimited(io::IO, f::Function) = !isoperator(nameof(f))

function isdelimited(io::IO, p::Pair{A,B}) where {A,B}
    return !(typeof(p.first) == A && typeof(p.second) == B) && get(io, :typeinfo, Any) != typeof(p)
end

function show(io::IO, p::Pair{A,B}) where {A,B}
    if isdelimited(io, p)
        show(io, typeof(p))
        return show(IOContext(io, :typeinfo => Any), (p.first, p.second))
    end
    known = get(io, :typeinfo, Any)
    known_parts = known isa DataType && known <: Pair && p isa known ? fieldtypes(known) : (Any, Any)
    for i in 1:2
        context = IOContext(io, :typeinfo => known_parts[i])
        i == 2 && print(io, get(io, :compact, false)::Bool ? "=>" : " => ")
        enclose = !isdelimited(context, p[i])
        enclose && print(io, '(')
        show(context, p[i])
        enclose && print(io, ')')
    end
end
