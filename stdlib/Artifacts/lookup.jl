# `artifact"name"`: from a name in a program to a folder on the disk.

export @artifact_str

"""
    artifact"name"
    artifact"name/path/inside"
    @artifact_str(name, platform)

The folder of an artifact that the nearest `Artifacts.toml` names, or a path inside it. A lazy artifact is downloaded
when it is first asked for, if the module has `using LazyArtifacts`.
"""
macro artifact_str(path, platform=nothing)
    source = String(something(__source__.file, :none))
    file = find_artifacts_toml(isfile(source) ? source : pwd())
    file === nothing && error("Cannot locate '(Julia)Artifacts.toml' file when attempting to use artifact '", path,
                              "' in '", __module__, "'")
    include_dependency(file)
    # With the hash in the code, an artifact that is installed is found without reading the file.
    hash = path isa String && platform === nothing ? bound_hash(path, file, HostPlatform()) : nothing
    return Expr(:call, GlobalRef(@__MODULE__, :locate_artifact), __module__, file, esc(path), esc(platform), hash)
end

"The name of an artifact, and the path inside it."
function split_artifact_slash(path::AbstractString)
    name, inside... = split(path, ('/', '\\'))
    return String(name), isempty(inside) ? "" : joinpath(inside)
end

function bound_hash(path::AbstractString, file::String, platform::AbstractPlatform)
    name = first(split_artifact_slash(path))
    entry = artifact_meta(name, load_artifacts_toml(file), file; platform)
    entry === nothing && error("Cannot locate artifact '$name' for $(triplet(platform)) in '$file'")
    return entry["git-tree-sha1"]
end

function locate_artifact(user::Module, file::String, path::AbstractString, platform::Union{AbstractPlatform,Nothing},
                         known_hash::Union{String,Nothing})
    host() = platform === nothing ? HostPlatform() : platform
    name, inside = split_artifact_slash(path)
    hash = SHA1(known_hash === nothing ? bound_hash(path, file, host()) : known_hash)
    package = PkgId(user).uuid
    package === nothing || adopt_override(package, name, hash)
    folder = artifact_exists(hash) ? artifact_path(hash) : install_if_lazy(user, file, name, hash, host())
    return isempty(inside) ? folder : joinpath(folder, inside)
end

function install_if_lazy(user::Module, file::String, name::String, hash::SHA1, platform::AbstractPlatform)
    override = query_override(hash)
    override === nothing || error("Artifact \"$name\" was not found by looking in the path \"$override\". ",
                                  "Check that your `Overrides.toml` file is correct.")
    entry = artifact_meta(name, file; platform)
    if entry === nothing || !get(entry, "lazy", false)
        error("Artifact \"$name\" was not found by looking in the paths:\n",
              ("  $(contractuser(path))\n" for path in artifact_paths(hash))...,
              "Try `using Pkg; Pkg.instantiate()` to re-install all missing resources if the artifact is part of a ",
              "package or call `Pkg.ensure_artifact_installed` if not.")
    end
    may_download(user) || error("Artifact \"$name\" is a lazy artifact; package developers must call ",
                                "`using LazyArtifacts` in $user before using lazy artifacts.")
    return invokelatest(require(Main, :Pkg).ensure_artifact_installed, name, entry, file; platform)
end

# Older packages get the macro from `Pkg.Artifacts`, which downloads too.
function may_download(user::Module)
    (isdefined(user, :LazyArtifacts) || isdefined(user, :Pkg)) && return true
    return isdefined(user, :Artifacts) && user.Artifacts isa Module && nameof(moduleroot(user.Artifacts)) === :Pkg
end
