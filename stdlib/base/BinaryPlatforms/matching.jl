# The platform of this machine, and which binaries suit a platform.

export HostPlatform, platforms_match, select_platform
export detect_cxxstring_abi, detect_libgfortran_version, detect_libstdcxx_version

# Newt links to none of these libraries. Binaries get the system's, which have had these versions since GCC 8.
detect_libgfortran_version() = VersionNumber(5)
detect_cxxstring_abi() = "cxx11"
detect_libstdcxx_version(max_minor_version::Int=30) = nothing

"""
    HostPlatform([platform])

The platform of this machine, or `platform` as a host: it runs what was built for its versions or for earlier ones.
"""
function HostPlatform()
    further = Dict{String,Any}("libgfortran_version" => detect_libgfortran_version(),
                               "cxxstring_abi" => detect_cxxstring_abi(), "julia_version" => VERSION)
    return Platform(String(Sys.ARCH), os(), further)
end

function HostPlatform(platform::AbstractPlatform)
    for tag in ("os_version", "libstdcxx_version")
        haskey(platform, tag) && set_compare_strategy!(platform, tag, compare_version_cap)
    end
    return platform
end

os() = Sys.isapple() ? "macos" : lowercase(String(Sys.KERNEL))
host_triplet() = triplet(HostPlatform())

# A strategy gets the two values of a tag, and for each whether its platform asked for the strategy.
compare_default(a::String, b::String, ::Bool, ::Bool) = a == b

function compare_version_cap(a::String, b::String, a_is_cap::Bool, b_is_cap::Bool)
    first, second = VersionNumber(a), VersionNumber(b)
    return a_is_cap && b_is_cap ? first == second : a_is_cap ? second <= first : first <= second
end

function compare_minor_versions(a::String, b::String, ::Bool, ::Bool)
    first, second = VersionNumber(a), VersionNumber(b)
    return first.major == second.major && first.minor == second.minor
end

function set_compare_strategy!(platform::Platform, tag::String, strategy::Function)
    haskey(platform, tag) || throw(ArgumentError("Cannot set comparison strategy for nonexistent tag $(tag)!"))
    return platform.compare_strategies[tag] = strategy
end

function get_compare_strategy(platform::Platform, tag::String, default::Function=compare_default)
    haskey(platform, tag) || throw(ArgumentError("Cannot get comparison strategy for nonexistent tag $(tag)!"))
    return get(platform.compare_strategies, tag, default)
end

get_compare_strategy(::AbstractPlatform, tag::String, default::Function=compare_default) = default

"Whether two platforms, or triplets, agree in each tag that both have."
function platforms_match(a::AbstractPlatform, b::AbstractPlatform)
    for (tag, value) in tags(a)
        other = get(tags(b), tag, nothing)
        other === nothing && continue
        of_a, of_b = get_compare_strategy(a, tag), get_compare_strategy(b, tag)
        strategy = of_a === compare_default ? of_b : of_a
        of_b === compare_default || of_b === strategy ||
            throw(ArgumentError("Cannot compare Platform objects with two different non-default comparison " *
                                "strategies for the same key \"$tag\""))
        strategy(value, other, of_a === strategy, of_b === strategy) || return false
    end
    return true
end

as_platform(platform::AbstractPlatform) = platform
as_platform(text::AbstractString) = parse(Platform, text)

platforms_match(a::Union{AbstractPlatform,AbstractString}, b::Union{AbstractPlatform,AbstractString}) =
    platforms_match(as_platform(a), as_platform(b))

tags_not_in(a::AbstractPlatform, b::AbstractPlatform) = count(tag -> !haskey(b, tag), keys(tags(a)))

"""
    select_platform(choices::Dict, platform = HostPlatform())

The value for the key that suits `platform` best, or `nothing`. That is the match with the fewest tags that only one of
the two has, and among those the one whose triplet sorts last, which has the newest versions.
"""
function select_platform(choices::Dict, platform::AbstractPlatform=HostPlatform())
    best, least = nothing, typemax(Int)
    for choice in keys(choices)
        platforms_match(choice, platform) || continue
        distance = tags_not_in(choice, platform) + tags_not_in(platform, choice)
        if distance < least || (distance == least && triplet(choice) > triplet(best))
            best, least = choice, distance
        end
    end
    return best === nothing ? nothing : choices[best]
end
