# Version numbers, by the rules of semantic versioning.

export VersionNumber, VERSION, @v_str

const VersionLabels = Tuple{Vararg{Union{UInt64,String}}}

struct VersionNumber
    major::UInt32
    minor::UInt32
    patch::UInt32
    prerelease::VersionLabels
    build::VersionLabels

    function VersionNumber(major::Integer, minor::Integer=0, patch::Integer=0, prerelease::Tuple=(), build::Tuple=())
        return new(major, minor, patch, map(version_label, prerelease), map(version_label, build))
    end
end

version_label(number::Integer) = UInt64(number)
version_label(text::AbstractString) = !isempty(text) && all(isdigit, text) ? parse(UInt64, text) : String(text)

"The version of Julia that Newt follows."
const VERSION = VersionNumber(1, 10, 0)

# Cuts off the labels that follow `mark`. They are `nothing` if they are not well formed.
function split_version_labels(text::AbstractString, mark::Char)
    at = findfirst(mark, text)
    at === nothing && return text, ()
    labels = Tuple(split(SubString(text, at + 1), '.'))
    is_label(label) = !isempty(label) && all(c -> isascii(c) && (isletter(c) || isdigit(c) || c == '-'), label)
    return substring_between(text, 1, at), labels == ("",) || all(is_label, labels) ? labels : nothing
end

function tryparse(::Type{VersionNumber}, text::AbstractString)
    text == "∞" && return typemax(VersionNumber)
    rest, build = split_version_labels(chopprefix(strip(text), 'v'), '+')
    rest, prerelease = split_version_labels(rest, '-')
    # A prerelease that starts with a letter needs no hyphen.
    if (letter = findfirst(isletter, rest)) !== nothing && prerelease === ()
        rest, prerelease = split_version_labels(string(rest[1:letter - 1], '-', rest[letter:end]), '-')
    end
    numbers = [all(isdigit, part) ? tryparse(UInt32, part) : nothing for part in split(rest, '.')]
    (length(numbers) > 3 || nothing in numbers || prerelease === nothing || build === nothing) && return nothing
    return VersionNumber(numbers[1], get(numbers, 2, 0), get(numbers, 3, 0), prerelease, build)
end

function parse(::Type{VersionNumber}, text::AbstractString)
    version = tryparse(VersionNumber, text)
    version === nothing && throw(ArgumentError("invalid version string: $text"))
    return version
end

VersionNumber(text::AbstractString) = parse(VersionNumber, text)
VersionNumber(parts::Tuple) = VersionNumber(parts...)
VersionNumber(version::VersionNumber) = version

macro v_str(text)
    version = VersionNumber(text)
    labels(parts) = Expr(:tuple, parts...)
    return Expr(:call, GlobalRef(Base, :VersionNumber), Int(version.major), Int(version.minor),
                Int(version.patch), labels(version.prerelease), labels(version.build))
end

typemin(::Type{VersionNumber}) = VersionNumber(0, 0, 0, ("",))
typemax(::Type{VersionNumber}) = VersionNumber(typemax(UInt32), typemax(UInt32), typemax(UInt32), (), ("",))

function print(io::IO, version::VersionNumber)
    version === typemax(VersionNumber) && return print(io, '∞')
    print(io, Int(version.major), '.', Int(version.minor), '.', Int(version.patch))
    isempty(version.prerelease) || print(io, '-', join(version.prerelease, '.'))
    isempty(version.build) || print(io, '+', join(version.build, '.'))
    return nothing
end
show(io::IO, version::VersionNumber) = print(io, "v\"", version, '"')

# The empty label comes before all others, then numbers, then words.
version_label_rank(label::Union{UInt64,String}) = label == "" ? 0 : label isa UInt64 ? 1 : 2

function compare_version_labels(a::Tuple, b::Tuple)
    for (x, y) in zip(a, b)
        x == y && continue
        return typeof(x) === typeof(y) ? cmp(x, y) : cmp(version_label_rank(x), version_label_rank(y))
    end
    return cmp(length(a), length(b))
end

function isless(a::VersionNumber, b::VersionNumber)
    for (x, y) in ((a.major, b.major), (a.minor, b.minor), (a.patch, b.patch))
        x == y || return x < y
    end
    isempty(a.prerelease) == isempty(b.prerelease) || return isempty(b.prerelease)
    a.prerelease == b.prerelease || return compare_version_labels(a.prerelease, b.prerelease) < 0
    # A bare plus sign stands above every build.
    (a.build == ("",) || b.build == ("",)) && return a.build != ("",)
    return compare_version_labels(a.build, b.build) < 0
end

function hash(version::VersionNumber, h::UInt)
    h = hash(version.patch, hash(version.minor, hash(version.major, h + 0x8ff4ffdb75f9fede)))
    return hash(version.build, ~hash(version.prerelease, ~h))
end

broadcastable(version::VersionNumber) = Ref(version)

thispatch(v::VersionNumber) = VersionNumber(v.major, v.minor, v.patch)
thisminor(v::VersionNumber) = VersionNumber(v.major, v.minor)
thismajor(v::VersionNumber) = VersionNumber(v.major)
nextpatch(v::VersionNumber) = v < thispatch(v) ? thispatch(v) : VersionNumber(v.major, v.minor, v.patch + 1)
nextminor(v::VersionNumber) = v < thisminor(v) ? thisminor(v) : VersionNumber(v.major, v.minor + 1)
nextmajor(v::VersionNumber) = v < thismajor(v) ? thismajor(v) : VersionNumber(v.major + 1)

# The least and the greatest version that have the numbers of `v`.
lowerbound(v::VersionNumber) = VersionNumber(v.major, v.minor, v.patch, ("",))
upperbound(v::VersionNumber) = VersionNumber(v.major, v.minor, v.patch, (), ("",))
