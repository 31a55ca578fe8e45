# Undocumented helpers of Julia's numbers and text that packages call nonetheless.

_promote(values...) = convert_each(promote_typeof(values...), values...)
hidigit(x::Real, base::Integer) = whole_digits(float(x), base)
between(x::T, low::T, high::T) where {T<:Integer} = low <= x <= high
zext_int(::Type{T}, x::Union{Bool,BitInteger}) where {T<:BitInteger} = (x isa Bool ? x : unsigned(x)) % T
sext_int(::Type{T}, x::BitInteger) where {T<:BitInteger} = signed(x) % T
trunc_int(::Type{T}, x::BitInteger) where {T<:BitInteger} = x % T

const _fact_table64 = Int64[factorial(n) for n in 1:20]
const _fact_table128 = UInt128[factorial(UInt128(n)) for n in 1:34]

print_quoted_literal(io::IO, s::AbstractString) = print(io, '"', escape_raw_string(s), '"')
string_index_err(s::AbstractString, i::Integer) = throw(StringIndexError(s, Int(i)))

struct RegexAndMatchData
    re::Regex
    match_data::Ptr{Nothing}
    RegexAndMatchData(re::Regex) = new(re, PCRE.create_match_data(re))
end
