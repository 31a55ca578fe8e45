# Platforms as text, such as `x86_64-linux-gnu-libgfortran5-cxx11-cuda+12.1`.

export triplet

# These have places of their own in a triplet. Any other tag follows them as `name+value`.
const PLACED_TAGS = ("arch", "os", "libc", "call_abi", "cxxstring_abi", VERSION_TAGS...)

"The platform as text, from which `parse(Platform, text)` makes it again."
function triplet(platform::AbstractPlatform)
    parts = String[arch(platform), system_text(platform)]
    abi = string(libc(platform) == "glibc" ? "gnu" : something(libc(platform), ""), something(call_abi(platform), ""))
    isempty(abi) || push!(parts, abi)
    haskey(platform, "libgfortran_version") && push!(parts, "libgfortran$(libgfortran_version(platform).major)")
    haskey(platform, "cxxstring_abi") && push!(parts, cxxstring_abi(platform))
    haskey(platform, "libstdcxx_version") && push!(parts, "libstdcxx$(libstdcxx_version(platform).patch)")
    for (tag, value) in tags(platform)
        tag in PLACED_TAGS || push!(parts, "$tag+$value")
    end
    return join(parts, '-')
end

function system_text(platform::AbstractPlatform)
    system, version = os(platform), os_version(platform)
    system == "macos" && return string("apple-darwin", version === nothing ? "" : version.major)
    system == "wasm" && return "unknown-wasm"
    system == "freebsd" &&
        return string("unknown-freebsd", version === nothing ? "" : "$(version.major).$(version.minor)")
    return system == "windows" ? "w64-mingw32" : system == "linux" ? system : "unknown"
end

const TRIPLET = Regex(
    "^(?<arch>[^-]+)-(?:[^-]+-)?" *
    "(?:(?<linux>linux)|(?<windows>mingw32)|(?<wasm>wasm)|(?:(?<macos>darwin)|freebsd)(?<version>[\\d.]+)?)" *
    "(?:-(?<libc>gnu|musl))?(?<abi>eabi(?:hf)?)?(?:-libgfortran(?<fortran>[345])|-gcc(?<gcc>[478]))?" *
    "(?:-(?<strings>cxx03|cxx11))?(?:-libstdcxx(?<stdcxx>\\d+))?(?<further>(?:-[^-+]+\\+[^-]+)*)\$")

function Base.tryparse(::Type{Platform}, text::AbstractString; validate_strict::Bool=false)
    found = match(TRIPLET, text)
    found !== nothing && usual_arch(String(found[:arch])) in (PROCESSORS..., "wasm32") || return nothing
    system = found[:linux] !== nothing ? "linux" : found[:windows] !== nothing ? "windows" :
             found[:macos] !== nothing ? "macos" : found[:wasm] !== nothing ? "wasm" : "freebsd"
    gcc, stdcxx = found[:gcc], found[:stdcxx]
    further = Dict{String,Any}(
        "os_version" => found[:version], "libc" => found[:libc] == "gnu" ? "glibc" : found[:libc],
        "call_abi" => found[:abi], "cxxstring_abi" => found[:strings],
        "libgfortran_version" => gcc === nothing ? found[:fortran] : gcc == "4" ? "3" : gcc == "7" ? "4" : "5",
        "libstdcxx_version" => stdcxx === nothing ? nothing : "3.4.$stdcxx")
    for part in eachsplit(found[:further], '-'; keepempty=false)
        tag, value = split(part, '+'; limit=2)
        further[tag] = value
    end
    return Platform(String(found[:arch]), system, further; validate_strict)
end

function Base.parse(::Type{Platform}, text::AbstractString; validate_strict::Bool=false)
    platform = tryparse(Platform, text; validate_strict)
    platform === nothing && throw(ArgumentError("Platform `$text` is not an officially supported platform"))
    return platform
end
