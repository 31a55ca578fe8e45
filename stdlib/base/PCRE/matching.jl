# The low-level way to match, which packages use to save making a RegexMatch. Offsets count from zero.

const UNSET = typemax(UInt)

# The start and end of the match, and then of each group.
const MATCH_DATA = Dict{Ptr{Nothing},Vector{UInt}}()

function create_match_data(regex::Regex)
    offsets = fill(UNSET, 2 * (length(regex_group_names(regex)) + 1))
    p = Ptr{Nothing}(pointer(offsets))
    MATCH_DATA[p] = offsets
    return p
end

free_match_data(data::Ptr) = (delete!(MATCH_DATA, data); nothing)
ovec_ptr(data::Ptr) = Ptr{UInt}(data)
ovec_length(data::Ptr) = length(MATCH_DATA[data])

function exec(regex::Regex, subject::AbstractString, offset::Integer, options::Integer, data::Ptr)
    bounds = regex_bounds(regex, dense_string(subject), Int(offset) + 1, UInt32(options), true)
    copyto!(MATCH_DATA[data], (bounds .- 1) .% UInt)
    return !isempty(bounds)
end

capture_names(regex::Regex) =
    Dict{Int,String}(k => name for (k, name) in enumerate(regex_group_names(regex)) if !isempty(name))
substring_number_from_name(regex::Regex, name) = something(regex_group_number(regex, name), -1)
