# Regular expressions. A Regex is only its text and options: the VM keeps the compiled programs in a cache.

export Regex, RegexMatch, AbstractMatch, AbstractPattern, SubstitutionString, match, eachmatch, @r_str, @s_str

abstract type AbstractMatch end

const REGEX_FLAG_LETTERS = "imsxa"
const UNICODE_OPTS = PCRE.UTF | PCRE.MATCH_INVALID_UTF | PCRE.UCP
const DEFAULT_COMPILER_OPTS = UNICODE_OPTS | PCRE.ALT_BSUX
const DEFAULT_MATCH_OPTS = PCRE.NO_UTF_CHECK

"""
    Regex(pattern, flags="")

A regular expression in PCRE's syntax. The flags are `i`, `m`, `s`, `x` and `a`. Also written `r"pattern"flags`.
"""
struct Regex <: AbstractPattern
    pattern::String
    compile_options::UInt32
    match_options::UInt32

    function Regex(pattern::AbstractString, compile_options::Integer, match_options::Integer)
        compile_options & ~PCRE.COMPILE_MASK == 0 ||
            throw(ArgumentError("invalid regex compile options: $(Int(compile_options))"))
        match_options & ~PCRE.EXECUTE_MASK == 0 ||
            throw(ArgumentError("invalid regex match options: $(Int(match_options))"))
        regex_check(String(pattern), Int(compile_options))
        return new(String(pattern), compile_options, match_options)
    end

    # What a literal expands to.
    global checked_regex(pattern::String, flags::Int) = new(pattern, options_of_flags(flags), DEFAULT_MATCH_OPTS)
end

Regex(pattern::AbstractString, flags::AbstractString="") =
    Regex(pattern, options_of_flags(regex_flag_bits(flags)), DEFAULT_MATCH_OPTS)

# Bit k stands for flag letter k + 1.
function regex_flag_bits(flags::AbstractString)
    bits = 0
    for flag in flags
        position = findfirst(flag, REGEX_FLAG_LETTERS)
        position === nothing && throw(ArgumentError("unknown regex flag: $flag"))
        bits |= 1 << (position - 1)
    end
    return bits
end

@inline function options_of_flags(bits::Int)
    option(k::Int, value::UInt32) = bits >> k & 1 == 0 ? 0x00000000 : value
    letters = option(0, PCRE.CASELESS) | option(1, PCRE.MULTILINE) | option(2, PCRE.DOTALL) | option(3, PCRE.EXTENDED)
    return letters | (DEFAULT_COMPILER_OPTS & ~option(4, UNICODE_OPTS))
end

# The letters for the options among these that have one, but for `a`.
regex_flags(options::UInt32) =
    join(letter for (letter, bit) in zip(REGEX_FLAG_LETTERS, PCRE.FLAG_BITS) if options & bit != 0)

macro r_str(pattern, flags...)
    regex = Regex(pattern, flags...)
    return Expr(:call, GlobalRef(Base, :checked_regex), regex.pattern, regex_flag_bits(get(flags, 1, "")))
end

# Julia's Regex has a field for its compiled form, which is the Regex itself here.
@inline getproperty(regex::Regex, name::Symbol) = name === :regex ? regex : getfield(regex, name)

regex_group_names(regex::Regex) = regex_names(regex.pattern, Int(regex.compile_options))

hash(regex::Regex, h::UInt) = hash(regex.pattern, hash(regex.compile_options, hash(regex.match_options, h)))

function show(io::IO, regex::Regex)
    options = regex.compile_options
    flags = string(regex_flags(options), options & UNICODE_OPTS == 0 ? "a" : "")
    if options == options_of_flags(regex_flag_bits(flags)) && regex.match_options == DEFAULT_MATCH_OPTS
        print(io, "r\"", escape_raw_string(regex.pattern), '"', flags)
    else
        print(io, "Regex(", repr(regex.pattern), ", ", repr(options), ", ", repr(regex.match_options), ')')
    end
end

const REGEX_ANYWHERE = 0x00000000

# For the match and then each group: its start and the index past its end, or two zeros. Empty if nothing matches.
function regex_bounds(regex::Regex, s::DenseString, i::Int, options::UInt32, with_groups::Bool)
    1 <= i <= ncodeunits(s) + 1 || throw(BoundsError(s, i))
    parent, offset, count = byte_span(s)
    return regex_search(regex.pattern, Int(regex.compile_options), parent, offset, count, i,
                        Int(regex.match_options | options), with_groups)
end

struct RegexMatch <: AbstractMatch
    match::SubString{String}
    captures::Vector{Union{Nothing,SubString{String}}}
    offset::Int
    offsets::Vector{Int}
    regex::Regex
end

function regex_match(regex::Regex, s::DenseString, i::Int, options::UInt32)
    bounds = regex_bounds(regex, s, i, options, true)
    isempty(bounds) && return nothing
    groups = (length(bounds) >> 1) - 1
    captures = Vector{Union{Nothing,SubString{String}}}(undef, groups)
    offsets = Vector{Int}(undef, groups)
    for k in 1:groups
        start = offsets[k] = bounds[2 * k + 1]
        captures[k] = start == 0 ? nothing : substring_between(s, start, bounds[2 * k + 2])
    end
    return RegexMatch(substring_between(s, bounds[1], bounds[2]), captures, bounds[1], offsets, regex)
end

regex_subject(s::DenseString) = s
regex_subject(::AbstractString) =
    throw(ArgumentError("regex matching is only available for the String type; use String(s) to convert"))

"The first match of `regex` in `s` from index `start` on, or `nothing`."
match(regex::Regex, s::AbstractString) = match(regex, s, firstindex(s))
match(regex::Regex, s::AbstractString, start::Integer, options::UInt32=REGEX_ANYWHERE) =
    regex_match(regex, regex_subject(s), Int(start), options)

compile(regex::Regex) = regex

dense_string(s::AbstractString) = s isa DenseString ? s : String(s)

occursin(regex::Regex, s::AbstractString; offset::Integer=0) =
    !isempty(regex_bounds(regex, dense_string(s), Int(offset) + 1, REGEX_ANYWHERE, false))
startswith(s::AbstractString, regex::Regex) = !isempty(regex_bounds(regex, dense_string(s), 1, PCRE.ANCHORED, false))
endswith(s::AbstractString, regex::Regex) = !isempty(regex_bounds(regex, dense_string(s), 1, PCRE.ENDANCHORED, false))

function chopprefix(s::AbstractString, regex::Regex)
    bounds = regex_bounds(regex, regex_subject(s), 1, PCRE.ANCHORED, false)
    return substring_between(s, isempty(bounds) ? 1 : bounds[2], ncodeunits(s) + 1)
end

function chopsuffix(s::AbstractString, regex::Regex)
    bounds = regex_bounds(regex, regex_subject(s), 1, PCRE.ENDANCHORED, false)
    return substring_between(s, 1, isempty(bounds) ? ncodeunits(s) + 1 : bounds[1])
end

function findnext(regex::Regex, s::AbstractString, start::Integer)
    bounds = regex_bounds(regex, regex_subject(s), Int(start), REGEX_ANYWHERE, false)
    return isempty(bounds) ? nothing : bounds[1]:prevind(s, bounds[2])
end
function next_match_bounds(regex::Regex, s::DenseString, i::Int)
    bounds = regex_bounds(regex, s, i, REGEX_ANYWHERE, false)
    return isempty(bounds) ? (0, 0) : (bounds[1], bounds[2])
end

findfirst(regex::Regex, s::AbstractString) = findnext(regex, s, 1)

## Matches

regex_group_number(regex::Regex, name::Union{AbstractString,Symbol}) =
    findfirst(==(String(name)), regex_group_names(regex))

keys(m::RegexMatch) = [isempty(name) ? k : name for (k, name) in enumerate(regex_group_names(m.regex))]
haskey(m::RegexMatch, k::Integer) = 1 <= k <= length(m.captures)
haskey(m::RegexMatch, name::Union{AbstractString,Symbol}) = regex_group_number(m.regex, name) !== nothing
getindex(m::RegexMatch, k::Integer) = m.captures[k]

function getindex(m::RegexMatch, name::Union{AbstractString,Symbol})
    k = regex_group_number(m.regex, name)
    k === nothing && error("no capture group named $name found in regex")
    return m.captures[k]
end

iterate(m::RegexMatch, k::Int=1) = k > length(m.captures) ? nothing : (m.captures[k], k + 1)
length(m::RegexMatch) = length(m.captures)
firstindex(::RegexMatch) = 1
lastindex(m::RegexMatch) = length(m.captures)
eltype(::Type{RegexMatch}) = Union{Nothing,SubString{String}}
NamedTuple(m::RegexMatch) = NamedTuple{Tuple(map(Symbol, keys(m)))}(Tuple(m.captures))
Dict(m::RegexMatch) = Dict(zip(keys(m), m.captures))

function show(io::IO, m::RegexMatch)
    print(io, "RegexMatch(", repr(m.match))
    for (key, capture) in zip(keys(m), m.captures)
        print(io, ", ", key, '=', repr(capture))
    end
    print(io, ')')
end

struct RegexMatchIterator
    regex::Regex
    string::String
    overlap::Bool
end

"An iterator over the matches of `regex` in `s`."
eachmatch(regex::Regex, s::AbstractString; overlap::Bool=false) = RegexMatchIterator(regex, String(s), overlap)

eltype(::Type{RegexMatchIterator}) = RegexMatch
IteratorSize(::Type{RegexMatchIterator}) = SizeUnknown()

# The state is where to search, and whether an empty match has just been given there.
function iterate(matches::RegexMatchIterator, state::Tuple{Int,Bool}=(1, false))
    i, after_empty = state
    s = matches.string
    after_empty && i > ncodeunits(s) && return nothing
    m = after_empty ? regex_match(matches.regex, s, i, PCRE.ANCHORED | PCRE.NOTEMPTY_ATSTART) : nothing
    if m === nothing
        m = regex_match(matches.regex, s, after_empty ? nextind(s, i) : i, REGEX_ANYWHERE)
        m === nothing && return nothing
    end
    size = ncodeunits(m.match)
    return (m, (matches.overlap && size > 0 ? nextind(s, m.offset) : m.offset + size, size == 0))
end

## Building one Regex from others

quote_regex_text(s::AbstractString) = string("\\Q", replace(s, "\\E" => "\\\\E\\QE"), "\\E")

function *(head::Union{Regex,AbstractString,AbstractChar}, rest::Union{Regex,AbstractString,AbstractChar}...)
    parts = (head, rest...)
    regexes = [part for part in parts if part isa Regex]
    shared = mapreduce(regex -> regex.compile_options, &, regexes)
    fits(regex::Regex) =
        regex.compile_options & ~shared & ~reduce(|, PCRE.FLAG_BITS) == 0 && regex.match_options == regexes[1].match_options
    all(fits, regexes) || throw(ArgumentError("cannot multiply regexes: incompatible options"))
    return Regex(join(regex_factor(part, shared) for part in parts), shared, regexes[1].match_options)
end
*(regex::Regex) = regex

regex_factor(regex::Regex, shared::UInt32) =
    string("(?", regex_flags(regex.compile_options & ~shared), ':', regex.pattern, ')')
regex_factor(text::Union{AbstractString,AbstractChar}, shared::UInt32) = quote_regex_text(String(string(text)))

^(regex::Regex, count::Integer) = Regex("(?:$(regex.pattern)){$count}", regex.compile_options, regex.match_options)

## Substitution

"The replacement for a Regex, in which `\\1` and `\\g<name>` stand for groups. Also written `s\"...\"`."
struct SubstitutionString{T<:AbstractString} <: AbstractString
    string::T
end

macro s_str(text)
    return Expr(:call, GlobalRef(Base, :SubstitutionString), text)
end

ncodeunits(s::SubstitutionString) = ncodeunits(s.string)
codeunit(s::SubstitutionString) = codeunit(s.string)
codeunit(s::SubstitutionString, i::Integer) = codeunit(s.string, i)
isvalid(s::SubstitutionString, i::Integer) = isvalid(s.string, i)
iterate(s::SubstitutionString, i::Integer) = iterate(s.string, i)
show(io::IO, s::SubstitutionString) = print(io, "s\"", escape_raw_string(s.string), '"')

# The group that the escape at `i` names, and the index after the escape.
function substitution_group(template::String, i::Int)
    if isdigit(template[i])
        stop = something(findnext(c -> !isdigit(c), template, i), ncodeunits(template) + 1)
        return parse(Int, substring_between(template, i, stop)), stop
    end
    closer = findnext('>', template, i)
    (closer === nothing || !startswith(SubString(template, i), "g<")) && error("Bad replacement string: $template")
    name = substring_between(template, i + 2, closer)
    return (!isempty(name) && all(isdigit, name) ? parse(Int, name) : Symbol(name)), closer + 1
end

# A SubstitutionString taken apart into texts, and the numbers and names of groups. Each name is a Symbol.
struct Substitution
    parts::Vector{Union{String,Int,Symbol}}
end

function as_replacement(replacement::SubstitutionString)
    template = unescape_string(replacement.string, "\\g0123456789")
    parts = Union{String,Int,Symbol}[]
    i = 1
    while (backslash = findnext('\\', template, i)) !== nothing
        backslash == ncodeunits(template) && error("Bad replacement string: $template")
        backslash > i && push!(parts, string_slice(template, i - 1, backslash - i))
        part, i = template[backslash + 1] == '\\' ? ("\\", backslash + 2) : substitution_group(template, backslash + 1)
        push!(parts, part)
    end
    return Substitution(push!(parts, template[i:end]))
end

function write_replacement(io::IO, replacement::Substitution, pattern, s::String, start::Int, stop::Int)
    m = pattern isa Regex ? regex_match_at(pattern, s, start, stop) : nothing
    for part in replacement.parts
        if part isa String
            print(io, part)
        elseif part === 0
            write_span(io, s, start - 1, stop - start)
        elseif m !== nothing && haskey(m, part)
            capture = m[part]
            capture === nothing || print(io, capture)
        else
            error("Bad replacement string: Group $part not found in regex $(repr(pattern))")
        end
    end
end

# The match that covers `start` up to `stop`. With \K in the pattern, its attempt began further left.
function regex_match_at(regex::Regex, s::String, start::Int, stop::Int)
    i = start
    while i >= 1
        m = regex_match(regex, s, i, PCRE.ANCHORED)
        m !== nothing && m.offset == start && start + ncodeunits(m.match) == stop && return m
        i = prevind(s, i)
    end
    return nothing
end
