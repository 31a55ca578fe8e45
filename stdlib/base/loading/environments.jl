# Environments, as the chapter "Code Loading" of Julia's manual has them. Each answers three questions: which package a
# name means at the top level, which it means inside a package, and where a package's entry file is.

"A project file, with its manifest if it has one."
struct ProjectEnvironment
    file::String
    project::TOMLTable
    manifest_file::Union{String,Nothing}
    entries::TOMLTable
end

function ProjectEnvironment(file::String)
    manifest = project_file_manifest_path(file)
    entries = manifest === nothing ? TOMLTable() : manifest_entries(parsed_toml(manifest))
    return ProjectEnvironment(file, parsed_toml(file), manifest, entries)
end

"A folder of packages."
struct FolderEnvironment
    folder::String
    # What `package_in` has found, by name.
    packages::Dict{String,Any}
end

# The stack that was last made, and the settings that it was made from. It is kept only while packages are loading.
global kept_environments::Union{Nothing,Pair{Tuple,Vector{Any}}} = nothing

"The environments in which packages are looked for, in order."
function environments()
    settings = (LOAD_PATH..., ACTIVE_PROJECT[], DEPOT_PATH...)
    kept = kept_environments
    kept !== nothing && kept.first === settings && return kept.second
    stack = Any[]
    for place in searched_places()
        is_project(place) ? isfile(place) && push!(stack, ProjectEnvironment(place)) :
                            push!(stack, FolderEnvironment(place, Dict{String,Any}()))
    end
    global kept_environments = is_requiring() ? Pair{Tuple,Vector{Any}}(settings, stack) : nothing
    return stack
end

## A project

function own_package(environment::ProjectEnvironment, name::String)
    return get(environment.project, "name", nothing) == name ? project_file_name_uuid(environment.file, name) : nothing
end

function identify_root(environment::ProjectEnvironment, name::String)
    own = own_package(environment, name)
    own === nothing || return own
    uuid = uuid_at(subtable(environment.project, "deps"), name)
    return uuid === nothing ? nothing : PkgId(uuid, name)
end

function entries_named(environment::ProjectEnvironment, name::String)
    entries = get(environment.entries, name, nothing)
    return entries isa Vector ? entries : Any[]
end

function manifest_entry(environment::ProjectEnvironment, id::PkgId)
    for entry in entries_named(environment, id.name)
        uuid_at(entry, "uuid") == id.uuid && return entry
    end
    return nothing
end

# A manifest lists dependencies by name alone, unless it has two packages of one name.
function listed_dependency(environment::ProjectEnvironment, listed::Vector, name::String)
    entries = entries_named(environment, name)
    name in listed && !isempty(entries) || return nothing
    length(entries) == 1 && return PkgId(uuid_at(entries[1], "uuid"), name)
    error("expected a single entry for ", repr(name), " in ", repr(environment.manifest_file))
end

function listed_dependency(::Any, listed::TOMLTable, name::String)
    uuid = uuid_at(listed, name)
    return uuid === nothing ? nothing : PkgId(uuid, name)
end

# The dependencies that the environment records for a package, or `nothing` if it does not have the package.
function dependency_list(environment::ProjectEnvironment, id::PkgId)
    own_package(environment, id.name) == id && return subtable(environment.project, "deps")
    entry = manifest_entry(environment, id)
    return entry === nothing ? nothing : get(TOMLTable, entry, "deps")
end

# The entry file, `nothing` if the environment does not have the package, or `missing` if it is not installed.
function locate_in(environment::ProjectEnvironment, id::PkgId)
    if own_package(environment, id.name) == id
        path = normpath(dirname(environment.file), get(environment.project, "path", ""))
    else
        entry = manifest_entry(environment, id)
        entry !== nothing && (haskey(entry, "path") || haskey(entry, "git-tree-sha1")) || return nothing
        path = haskey(entry, "path") ? normpath(dirname(environment.manifest_file), entry["path"]) :
               installed_version(id, SHA1(entry["git-tree-sha1"]))
    end
    file = path === nothing ? nothing : entry_file(path, id.name)
    return file !== nothing && isfile(file) ? file : missing
end

# Early versions of Julia named these folders by four digits.
function installed_version(id::PkgId, tree::SHA1)
    id.uuid === nothing && return nothing
    for digits in (5, 4), depot in DEPOT_PATH
        folder = abspath(depot, "packages", id.name, version_slug(id.uuid, tree, digits))
        isdir(folder) && return folder
    end
    return nothing
end

## A folder of packages

entry_candidates(folder::String, name::String) =
    [joinpath(folder, name * ".jl"), joinpath(folder, name, "src", name * ".jl"),
     joinpath(folder, name * ".jl", "src", name * ".jl")]

# The identity and the entry file of the folder's package `name`, or `nothing`.
function package_in(environment::FolderEnvironment, name::String)
    known = get(environment.packages, name, nothing)
    known === nothing || return known
    candidates = entry_candidates(environment.folder, name)
    for path in candidates
        isfile(path) || continue
        id = path === candidates[1] ? PkgId(name) : identity_of_entry(path, name)
        return id.name == name ? (environment.packages[name] = id => path) : nothing
    end
    return nothing
end

function identify_root(environment::FolderEnvironment, name::String)
    found = package_in(environment, name)
    return found === nothing ? nothing : found.first
end

function locate_in(environment::FolderEnvironment, id::PkgId)
    found = package_in(environment, id.name)
    return found !== nothing && found.first == id ? found.second : nothing
end

function dependency_list(environment::FolderEnvironment, id::PkgId)
    path = locate_in(environment, id)
    return path === nothing ? nothing : subtable(parsed_toml(project_of_entry(path)), "deps")
end

## The stack

"""
    Base.identify_package([where::Union{Module,PkgId},] name::AbstractString)

The `PkgId` that `name` means at the top level, or in the package `where`. It is `nothing` if no environment says.
"""
function identify_package(name::AbstractString)
    is_standard_name(Symbol(name)) && return standard_identity(String(name))
    for environment in environments()
        id = identify_root(environment, String(name))
        id === nothing || return id
    end
    return nothing
end

identify_package(where::Module, name::AbstractString) = identify_package(PkgId(where), name)

function identify_package(where::PkgId, name::AbstractString)
    where.name == name && return where
    where.uuid === nothing && return identify_package(name)
    package = loaded_package(where)
    package === nothing || package.extends === nothing || return identify_in_extension(package.extends, String(name))
    recorded = package === nothing ? recorded_dependencies(where) : recorded_dependencies(package)
    return recorded === nothing ? nothing : listed_dependency(recorded.first, recorded.second, String(name))
end

# The first environment that has the package, with its list of the package's dependencies.
function recorded_dependencies(id::PkgId)
    for environment in environments()
        listed = dependency_list(environment, id)
        listed === nothing || return Pair{Any,Any}(environment, listed)
    end
    return nothing
end

# A package asks at each `using`, so the answer is kept for as long as the environments are.
function recorded_dependencies(package::LoadedPackage)
    package.loader === nothing && return recorded_dependencies(package.id)
    package.dependencies === nothing && (package.dependencies = recorded_dependencies(package.id))
    return package.dependencies
end

"""
    Base.locate_package(id::PkgId)

The entry file of a package, or `nothing`. The first environment that has the package decides, even if the version
that it asks for is not installed.
"""
function locate_package(id::PkgId)
    is_standard(id) && return replacement_of_standard(id)
    for environment in environments()
        path = locate_in(environment, id)
        path === nothing || return path === missing ? nothing : path
    end
    return nothing
end
