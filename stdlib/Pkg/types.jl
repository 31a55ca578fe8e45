# What the functions of Pkg take and give.

import Base: SHA1, UUID

export PackageSpec, PackageMode, PKGMODE_MANIFEST, PKGMODE_PROJECT, UpgradeLevel, UPLEVEL_MAJOR, UPLEVEL_MINOR,
       UPLEVEL_PATCH, PreserveLevel, PRESERVE_ALL, PRESERVE_ALL_INSTALLED, PRESERVE_DIRECT, PRESERVE_NONE,
       PRESERVE_SEMVER, PRESERVE_TIERED, PRESERVE_TIERED_INSTALLED, Registry, RegistrySpec

"What a command of Pkg throws when it fails."
struct PkgError <: Exception
    msg::String
end

Base.showerror(io::IO, e::PkgError) = print(io, e.msg)

# The last part of a choice's name is the word of the command line.
abstract type Choice end

struct PackageMode <: Choice
    name::Symbol
end

struct UpgradeLevel <: Choice
    name::Symbol
end

struct PreserveLevel <: Choice
    name::Symbol
end

Base.show(io::IO, choice::Choice) = print(io, choice.name)
word(choice::Choice) = lowercase(split(String(choice.name), '_'; limit=2)[2])

for name in (:PKGMODE_PROJECT, :PKGMODE_MANIFEST)
    @eval const $name = PackageMode($(QuoteNode(name)))
end

for name in (:UPLEVEL_FIXED, :UPLEVEL_PATCH, :UPLEVEL_MINOR, :UPLEVEL_MAJOR)
    @eval const $name = UpgradeLevel($(QuoteNode(name)))
end

for name in (:PRESERVE_ALL_INSTALLED, :PRESERVE_ALL, :PRESERVE_DIRECT, :PRESERVE_SEMVER, :PRESERVE_TIERED,
             :PRESERVE_TIERED_INSTALLED, :PRESERVE_NONE)
    @eval const $name = PreserveLevel($(QuoteNode(name)))
end

"""
    PackageSpec(name)
    PackageSpec(; name, uuid, version, url, path, rev, subdir)

A package, and optionally which version of it or where it is. `version = "1.2"` means any version that starts so.
"""
mutable struct PackageSpec
    name::Union{String,Nothing}
    uuid::Union{UUID,Nothing}
    version::Union{VersionNumber,String,Nothing}
    path::Union{String,Nothing}
    url::Union{String,Nothing}
    rev::Union{String,Nothing}
    subdir::Union{String,Nothing}
end

as_uuid(uuid) = uuid isa AbstractString ? UUID(uuid) : uuid

function PackageSpec(; name=nothing, uuid=nothing, version=nothing, path=nothing, url=nothing, rev=nothing, subdir=nothing)
    path === nothing || url === nothing || throw(PkgError("`path` and `url` are conflicting specifications"))
    return PackageSpec(name, as_uuid(uuid), version isa AbstractString ? String(version) : version, path, url, rev, subdir)
end

PackageSpec(name::AbstractString, uuid=nothing, version=nothing) = PackageSpec(; name, uuid, version)
PackageSpec(fields::NamedTuple) = PackageSpec(; fields...)
PackageSpec(spec::PackageSpec) = spec

Base.:(==)(a::PackageSpec, b::PackageSpec) = word(a) == word(b)
Base.hash(spec::PackageSpec, h::UInt) = hash(word(spec), h)

function Base.show(io::IO, spec::PackageSpec)
    println(io, "PackageSpec(")
    for field in (:name, :uuid, :path, :url, :rev, :subdir)
        getfield(spec, field) === nothing || println(io, "  ", field, " = ", getfield(spec, field))
    end
    print(io, "  version = ", spec.version === nothing ? "*" : repr(spec.version), "\n)")
end

# The form in which tools/pkg reads a package's fields.
function word(spec::PackageSpec)
    version = spec.version isa VersionNumber ? Base.thispatch(spec.version) : spec.version
    fields = (spec.name, spec.uuid, version, something(spec.url, spec.path, ""), spec.rev, spec.subdir)
    return join(string('\0', something(field, "")) for field in fields)
end

"""
    RegistrySpec(name)
    RegistrySpec(; name, uuid, url, path)

A registry, for the functions of `Pkg.Registry`.
"""
struct RegistrySpec
    name::Union{String,Nothing}
    uuid::Union{UUID,Nothing}
    url::Union{String,Nothing}
    path::Union{String,Nothing}
end

RegistrySpec(; name=nothing, uuid=nothing, url=nothing, path=nothing) = RegistrySpec(name, as_uuid(uuid), url, path)
RegistrySpec(name::AbstractString) = RegistrySpec(; name)

"What `Pkg.dependencies` says of a package. `source` is empty if the package has no folder."
struct PackageInfo
    name::String
    version::Union{VersionNumber,Nothing}
    tree_hash::Union{String,Nothing}
    is_direct_dep::Bool
    is_pinned::Bool
    is_tracking_path::Bool
    is_tracking_repo::Bool
    is_tracking_registry::Bool
    git_revision::Union{String,Nothing}
    git_source::Union{String,Nothing}
    source::String
    dependencies::Dict{String,UUID}
end

"What `Pkg.project` gives."
struct ProjectInfo
    name::Union{String,Nothing}
    uuid::Union{UUID,Nothing}
    version::Union{VersionNumber,Nothing}
    ispackage::Bool
    dependencies::Dict{String,UUID}
    path::String
end
