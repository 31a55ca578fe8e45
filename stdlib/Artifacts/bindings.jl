# `Artifacts.toml`, which binds names to artifacts. A name has one entry, or one for each platform.

using Base.BinaryPlatforms

export artifact_hash, artifact_meta, find_artifacts_toml, select_downloadable_artifacts

const artifact_names = ("JuliaArtifacts.toml", "Artifacts.toml")

"The `Artifacts.toml` at or above `path`, or `nothing`. The search ends at the first folder that has a project file."
function find_artifacts_toml(path::AbstractString)
    folder = abspath(isdir(path) ? path : dirname(path))
    while true
        file = first_file_in(folder, artifact_names)
        file === nothing && project_file_in(folder) === nothing && dirname(folder) != folder || return file
        folder = dirname(folder)
    end
end

parse_toml(file::AbstractString) = parsed_toml(file)

"The content of an `Artifacts.toml`, not to be changed. Given its package's UUID, overrides by name take effect."
function load_artifacts_toml(file::AbstractString; pkg_uuid::Union{UUID,Nothing}=nothing)
    return process_overrides(parsed_toml(file), pkg_uuid)
end

process_overrides(bindings::Dict, ::Nothing) = bindings

function process_overrides(bindings::Dict, package::UUID)
    haskey(load_overrides()[:UUID], package) || return bindings
    for (name, bound) in bindings, entry in (bound isa Vector ? bound : (bound,))
        haskey(entry, "git-tree-sha1") && adopt_override(package, name, SHA1(entry["git-tree-sha1"]))
    end
    return bindings
end

"The platform that an entry is for, or `nothing` if it does not say."
function unpack_platform(entry::Dict, name::AbstractString, file::AbstractString)
    for key in ("os", "arch")
        haskey(entry, key) && continue
        report("Invalid artifacts file at '$file': platform-specific artifact entry '$name' missing '$key' key")
        return nothing
    end
    further = Dict{String,String}()
    for (key, value) in entry
        value isa String && !(key in ("os", "arch", "git-tree-sha1")) && (further[key] = value)
    end
    return Platform(entry["arch"], entry["os"], further)
end

pack_platform!(entry::Dict, platform::AbstractPlatform) = merge!(entry, tags(platform))

"The entry of the artifact `name` that suits the platform, or `nothing`."
function artifact_meta(name::AbstractString, file::AbstractString; platform::AbstractPlatform=HostPlatform(),
                       pkg_uuid::Union{UUID,Nothing}=nothing)
    return isfile(file) ? artifact_meta(name, load_artifacts_toml(file; pkg_uuid), file; platform) : nothing
end

function artifact_meta(name::AbstractString, bindings::Dict, file::AbstractString;
                       platform::AbstractPlatform=HostPlatform())
    entry = get(bindings, name, nothing)
    if entry isa Vector
        choices = Dict{Any,Any}(unpack_platform(choice, name, file) => choice for choice in entry)
        entry = select_platform(delete!(choices, nothing), platform)
    end
    (entry === nothing || (entry isa Dict && haskey(entry, "git-tree-sha1"))) && return entry
    report("Invalid artifacts file at $file: artifact '$name' contains no `git-tree-sha1`!")
    return nothing
end

"The tree hash of the artifact `name`, or `nothing`. The keywords are those of `artifact_meta`."
function artifact_hash(name::AbstractString, file::AbstractString; options...)
    entry = artifact_meta(name, file; options...)
    return entry === nothing ? nothing : SHA1(entry["git-tree-sha1"])
end

"The entries, by name, of the artifacts that installing the file's package would download."
function select_downloadable_artifacts(file::AbstractString; pkg_uuid::Union{UUID,Nothing}=nothing, options...)
    isfile(file) || return Dict{String,Any}()
    return select_downloadable_artifacts(load_artifacts_toml(file; pkg_uuid), file; options...)
end

function select_downloadable_artifacts(bindings::Dict, file::AbstractString; platform::AbstractPlatform=HostPlatform(),
                                       include_lazy::Bool=false, pkg_uuid::Union{UUID,Nothing}=nothing)
    selected = Dict{String,Any}()
    for name in keys(bindings)
        entry = artifact_meta(name, bindings, file; platform)
        entry !== nothing && haskey(entry, "download") && (include_lazy || !get(entry, "lazy", false)) &&
            (selected[name] = entry)
    end
    return selected
end
