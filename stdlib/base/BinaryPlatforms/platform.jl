# A kind of machine that a binary is built for, as a set of tags.

export AbstractPlatform, Platform, tags, arch, os, os_version, libc, call_abi, cxxstring_abi, libgfortran_version
export libstdcxx_version, wordsize, platform_name, platform_dlext, parse_dl_name_version

abstract type AbstractPlatform end

"A processor, an operating system, and any further tags, as in `Platform(\"x86_64\", \"linux\"; libc = \"musl\")`."
struct Platform <: AbstractPlatform
    tags::Dict{String,String}
    # For the tags that do not match by equality alone.
    compare_strategies::Dict{String,Function}

    function Platform(processor::String, system::String, further::Dict{String}; validate_strict::Bool=false,
                      compare_strategies::Dict{String,<:Function}=Dict{String,Function}())
        tags = Dict{String,String}("arch" => usual_arch(lowercase(processor)), "os" => lowercase(system))
        for (written, value) in further
            tag = lowercase(written)
            tag in ("arch", "os") && throw(ArgumentError("Cannot double-pass key $tag"))
            value === nothing || add_tag!(tags, tag, tag_text(tag, string(value)))
        end
        if tags["os"] == "linux"
            get!(tags, "libc", "glibc")
            tags["arch"] in ARM_32 && get!(tags, "call_abi", "eabihf")
        end
        validate_strict && validate_tags(tags)
        strategies = Dict{String,Function}(compare_strategies)
        haskey(tags, "julia_version") && get!(strategies, "julia_version", compare_minor_versions)
        return new(tags, strategies)
    end
end

function Platform(processor::String, system::String; validate_strict::Bool=false,
                  compare_strategies::Dict{String,<:Function}=Dict{String,Function}(), further...)
    named = Dict{String,Any}(String(tag) => value for (tag, value) in further)
    return Platform(processor, system, named; validate_strict, compare_strategies)
end

const ARM_32 = ("armv6l", "armv7l")
const PROCESSORS = ("x86_64", "i686", "aarch64", "armv6l", "armv7l", "powerpc64le")
const VERSION_TAGS = ("libgfortran_version", "libstdcxx_version", "os_version")
const platform_names = Dict("linux" => "Linux", "macos" => "macOS", "windows" => "Windows", "freebsd" => "FreeBSD")

usual_arch(name::String) =
    name == "amd64" ? "x86_64" : name == "arm64" ? "aarch64" : name == "ppc64le" ? "powerpc64le" :
    name in ("i386", "i486", "i586") ? "i686" : name in ("arm", "armv7") ? "armv7l" : name == "armv6" ? "armv6l" : name

function tag_text(tag::String, text::String)
    version = tag in VERSION_TAGS ? tryparse(VersionNumber, text) : nothing
    return version === nothing ? text : string(version)
end

# Tags become parts of triplets and of file names.
function add_tag!(tags::Dict{String,String}, tag::String, value::String)
    is_reserved(c::Char) = c in "+- /<>:\"'\\|?*"
    any(is_reserved, tag) && throw(ArgumentError("Invalid character in tag name \"$tag\"!"))
    any(is_reserved, value) && throw(ArgumentError("Invalid character in tag value \"$value\"!"))
    return tags[tag] = lowercase(value)
end

function validate_tags(tags::Dict)
    for (tag, allowed) in ("arch" => PROCESSORS, "os" => keys(platform_names), "cxxstring_abi" => ("cxx03", "cxx11"))
        haskey(tags, tag) && !(tags[tag] in allowed) &&
            throw(ArgumentError("Key \"$tag\" cannot have value \"$(tags[tag])\""))
    end
    system, processor, library, abi = (get(tags, tag, nothing) for tag in ("os", "arch", "libc", "call_abi"))
    library in (system == "linux" ? ("glibc", "musl") : (nothing,)) ||
        throw(ArgumentError("Invalid os/libc combination: $system/$library"))
    abi in (system == "linux" && processor in ARM_32 ? ("eabi", "eabihf") : (nothing,)) ||
        throw(ArgumentError("Invalid os/arch/call_abi combination: $system/$processor/$abi"))
    for tag in VERSION_TAGS
        haskey(tags, tag) && tryparse(VersionNumber, tags[tag]) === nothing &&
            throw(ArgumentError("\"$tag\" cannot have value \"$(tags[tag])\", must be a valid VersionNumber"))
    end
end

tags(platform::Platform) = platform.tags

for name in (:arch, :os, :libc, :call_abi, :cxxstring_abi)
    @eval $name(platform::AbstractPlatform) = get(tags(platform), String(nameof($name)), nothing)
end

for name in (:os_version, :libgfortran_version, :libstdcxx_version)
    @eval $name(platform::AbstractPlatform) = version_tag(platform, String(nameof($name)))
end

version_tag(platform::AbstractPlatform, tag::String) = haskey(platform, tag) ? VersionNumber(platform[tag]) : nothing

wordsize(platform::AbstractPlatform) = arch(platform) == "i686" || arch(platform) in ARM_32 ? 32 : 64
platform_name(platform::AbstractPlatform) = platform_names[os(platform)]

Sys.islinux(platform::AbstractPlatform) = os(platform) == "linux"
Sys.isapple(platform::AbstractPlatform) = os(platform) == "macos"
Sys.iswindows(platform::AbstractPlatform) = os(platform) == "windows"
Sys.isfreebsd(platform::AbstractPlatform) = os(platform) == "freebsd"
Sys.isbsd(platform::AbstractPlatform) = Sys.isapple(platform) || Sys.isfreebsd(platform)
Sys.isunix(platform::AbstractPlatform) = Sys.isbsd(platform) || Sys.islinux(platform)

Base.getindex(platform::AbstractPlatform, tag::String) = tags(platform)[tag]
Base.haskey(platform::AbstractPlatform, tag::String) = haskey(tags(platform), tag)
Base.setindex!(platform::AbstractPlatform, value::String, tag::String) =
    (add_tag!(tags(platform), tag, value); platform)
Base.:(==)(a::Platform, b::Platform) = a.tags == b.tags && a.compare_strategies == b.compare_strategies
Base.hash(platform::Platform, h::UInt) = hash(platform.tags, h)

further_tags(platform::AbstractPlatform) = [pair for pair in tags(platform) if !(pair.first in ("arch", "os"))]

function Base.show(io::IO, platform::Platform)
    print(io, get(platform_names, os(platform), os(platform)), ' ', arch(platform))
    further = sort!(further_tags(platform))
    isempty(further) || print(io, " {", join(("$tag=$value" for (tag, value) in further), ", "), '}')
end

function Base.repr(platform::Platform; context=nothing)
    further = join(("$tag = $(repr(value))" for (tag, value) in further_tags(platform)), ", ")
    return "Platform($(repr(arch(platform))), $(repr(os(platform))); $further)"
end

library_extension(system::AbstractString) = system == "windows" ? "dll" : system == "macos" ? "dylib" : "so"

"The extension of a shared library's file."
platform_dlext(platform::AbstractPlatform=HostPlatform()) = library_extension(os(platform))

"The name of a shared library and its version or `nothing`, from its path on the system `os`."
function parse_dl_name_version(path::AbstractString, system::AbstractString)
    number = "(\\d+(?:\\.\\d+)*)"
    ending = system == "windows" ? "(?:-$number)?\\.dll" : system == "macos" ? "(?:\\.$number)?\\.dylib" :
             "\\.so(?:\\.$number)?"
    found = match(Regex("^(.*?)$ending\$"), basename(path))
    found === nothing && throw(ArgumentError("Invalid dynamic library path '$path'"))
    return String(found[1]), found[2] === nothing ? nothing : VersionNumber(found[2])
end
