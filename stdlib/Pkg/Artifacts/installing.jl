# Making, binding and installing artifacts. Finding them is the job of the module `Artifacts`.

import Pkg, SHA, TOML
# Here `Artifacts` means this module, so the names of the other come by way of a third.
import LazyArtifacts: @artifact_str, artifact_exists, artifact_hash, artifact_meta, artifact_path, find_artifacts_toml,
                      query_override, select_downloadable_artifacts
import Base: SHA1, UUID
import Base.BinaryPlatforms: AbstractPlatform, HostPlatform, tags

export @artifact_str, archive_artifact, artifact_exists, artifact_hash, artifact_meta, artifact_path, bind_artifact!,
       create_artifact, download_artifact, ensure_artifact_installed, find_artifacts_toml, remove_artifact,
       select_downloadable_artifacts, unbind_artifact!, verify_artifact

tree_hash(folder::AbstractString) = SHA1(String(strip(Pkg.answer("artifact", "hash", abspath(folder)))))
is_overridden(hash::SHA1) = query_override(hash) !== nothing

"Call `fill` with a new folder, move that into the depot as an artifact, and give its tree hash."
function create_artifact(fill::Function)
    shelf = mkpath(joinpath(Pkg.depots1(), "artifacts"))
    return mktempdir(shelf; prefix=".newt-") do staging
        folder = mkdir(joinpath(staging, "tree"))
        fill(folder)
        hash = tree_hash(folder)
        isdir(joinpath(shelf, string(hash))) || mv(folder, joinpath(shelf, string(hash)))
        hash
    end
end

"Delete an artifact from all depots, unless it is overridden."
function remove_artifact(hash::SHA1)
    is_overridden(hash) && return nothing
    foreach(depot -> rm(joinpath(depot, "artifacts", string(hash)); force=true, recursive=true), DEPOT_PATH)
end

"Whether an artifact is installed, and still has its tree hash. One that is overridden passes, unless `honor_overrides`."
function verify_artifact(hash::SHA1; honor_overrides::Bool=false)
    !honor_overrides && is_overridden(hash) && return true
    return artifact_exists(hash) && tree_hash(artifact_path(hash)) == hash
end

"Write an artifact as a gzipped tar file, and give the SHA-256 of that."
function archive_artifact(hash::SHA1, file::AbstractString; honor_overrides::Bool=false)
    !honor_overrides && is_overridden(hash) && error("Will not archive an overridden artifact unless `honor_overrides` is set!")
    artifact_exists(hash) || error("Unable to archive artifact ", hash, ": does not exist!")
    Pkg.answer("artifact", "pack", abspath(artifact_path(hash)), abspath(file))
    return bytes2hex(open(SHA.sha256, file))
end

is_for(platform::AbstractPlatform) =
    entry -> Dict(key => value for (key, value) in entry if value isa String && key != "git-tree-sha1") == tags(platform)

function change_bindings(change, file::AbstractString)
    table = isfile(file) ? TOML.parsefile(file) : Dict{String,Any}()
    change(table)
    write(file, sprint(io -> TOML.print(io, table; sorted=true)))
    Pkg.answer("artifact", "use", abspath(file))
    return nothing
end

"""
    bind_artifact!(artifacts_toml, name, hash; platform, download_info, lazy=false, force=false)

Give an artifact a name in an `Artifacts.toml`. `download_info` has tuples of a URL and the SHA-256 of what is there.
"""
function bind_artifact!(file::AbstractString, name::AbstractString, hash::SHA1;
                        platform::Union{AbstractPlatform,Nothing}=nothing, download_info=nothing, lazy::Bool=false,
                        force::Bool=false)
    entry = Dict{String,Any}("git-tree-sha1" => string(hash))
    lazy && (entry["lazy"] = true)
    download_info === nothing || (entry["download"] = [Dict("url" => url, "sha256" => sum) for (url, sum) in download_info])
    change_bindings(file) do table
        old = get(table, name, [])
        others = platform !== nothing && old isa Vector ? filter(!is_for(platform), old) : []
        force || others == old || error("Mapping for '", name, "' within ", file, " already exists!")
        table[name] = platform === nothing ? entry : Any[others..., merge(entry, tags(platform))]
    end
end

"Take a name out of an `Artifacts.toml`, or only its entry for `platform`."
function unbind_artifact!(file::AbstractString, name::AbstractString; platform::Union{AbstractPlatform,Nothing}=nothing)
    change_bindings(file) do table
        platform === nothing ? delete!(table, name) : get(table, name, nothing) isa Vector && filter!(!is_for(platform), table[name])
    end
end

"Install an artifact from a URL whose content has the SHA-256 `checksum`. Gives `true`, or the error."
function download_artifact(hash::SHA1, url::AbstractString, checksum::Union{AbstractString,Nothing}=nothing;
                           verbose::Bool=false, quiet_download::Bool=false, io::IO=stderr)
    artifact_exists(hash) && return true
    words = String["artifact", "--no-server", "install", string(hash), string(hash), url, something(checksum, "")]
    ending, message = Pkg.attempt(words; io=quiet_download ? devnull : io)
    return ending == "done" ? true : ErrorException(message)
end

"Install the artifact that has this name in an `Artifacts.toml`, if it is not installed, and give its folder."
function ensure_artifact_installed(name::AbstractString, file::AbstractString; platform::AbstractPlatform=HostPlatform(),
                                   pkg_uuid::Union{UUID,Nothing}=nothing, options...)
    entry = artifact_meta(String(name), String(file); platform, pkg_uuid)
    entry === nothing && error("Cannot locate artifact '", name, "' in '", file, "'")
    return ensure_artifact_installed(name, entry, file; options...)
end

function ensure_artifact_installed(name::AbstractString, entry::AbstractDict, file::AbstractString;
                                   platform=nothing, verbose::Bool=false, quiet_download::Bool=false, io::IO=stderr)
    hash = SHA1(entry["git-tree-sha1"])
    if !artifact_exists(hash)
        sources = String[source[key] for source in get(entry, "download", ()) for key in ("url", "sha256")]
        Pkg.command(String["artifact"; "install"; name; string(hash); sources]; io=quiet_download ? devnull : io)
        Pkg.answer("artifact", "use", abspath(file))
    end
    return artifact_path(hash)
end

"Install all the artifacts of an `Artifacts.toml` that are not lazy, or with `include_lazy` all."
function ensure_all_artifacts_installed(file::AbstractString; platform::AbstractPlatform=HostPlatform(),
                                        pkg_uuid::Union{UUID,Nothing}=nothing, include_lazy::Bool=false, options...)
    for (name, entry) in select_downloadable_artifacts(String(file); platform, pkg_uuid, include_lazy)
        ensure_artifact_installed(name, entry, file; options...)
    end
end
