# From a name in a `using` to a package and its entry file: by Julia's rules, and where those give no answer, leniently.

"""
    Base.resolve_package(into::Module, name::String)

The `PkgId` that `using name` means in the module, and its entry file, or `nothing` if there is no such package. The
file is `nothing` for a standard module, and for a package that is not installed. Nothing is loaded.
"""
function resolve_package(into::Module, name::String)
    id = identify_package(into, name)
    id === nothing && (id = identify_undeclared(into, name))
    id === nothing && return find_unlisted(name)
    package = loaded_package(id)
    return Pair{PkgId,Union{String,Nothing}}(id, package === nothing ? locate_package(id) : package.path)
end

# Julia refuses a dependency that the environment does not record. Here it is the one that the package's own project
# file names, or the top level's, or one that is loaded, or the only one of that name in a manifest.
function identify_undeclared(into::Module, name::String)
    asking = package_of(moduleroot(into))
    if asking !== nothing
        id = declared_dependency(something(asking.extends, asking), name)
        id === nothing && (id = identify_package(name))
        id === nothing || return id
    end
    for environment in environments()
        entries = environment isa ProjectEnvironment ? entries_named(environment, name) : Any[]
        length(entries) == 1 && return PkgId(uuid_at(entries[1], "uuid"), name)
        length(entries) > 1 && throw(ArgumentError(
            "Package $name is not in the [deps] of $(environment.file), and its manifest has several of that name."))
    end
    package = loaded_package(name)
    return package === nothing ? nothing : package.id
end

# The files that could be a package which no project or manifest names.
function unlisted_candidates(name::String)
    candidates = String[]
    for place in searched_places()
        folder = is_project(place) ? dirname(place) : place
        is_project(place) && push!(candidates, joinpath(folder, "src", name * ".jl"))
        is_listed_folder = any(entry -> !startswith(entry, '@') && load_path_expand(entry) == place, LOAD_PATH)
        is_listed_folder && append!(candidates, entry_candidates(folder, name))
    end
    return candidates
end

function find_unlisted(name::String)
    for path in unlisted_candidates(name)
        isfile(path) || continue
        # A file in the `src` of another package does not share that one's UUID.
        project = project_of_entry(path)
        is_own = project !== nothing && get(parsed_toml(project), "name", name) == name
        return Pair{PkgId,Union{String,Nothing}}(is_own ? project_file_name_uuid(project, name) : PkgId(name), path)
    end
    return nothing
end

"""
    Base.find_package(name::AbstractString)

The file that `using name` would load at the top level, or `nothing`.
"""
function find_package(name::AbstractString)
    found = resolve_package(Main, String(name))
    return found === nothing ? nothing : found.second
end

function missing_package_error(into::Module, name::Symbol)
    message = IOBuffer()
    print(message, "Package ", name, " not found in current path")
    if isdefined(into, name) && getglobal(into, name) isa Module
        print(message, ", maybe you meant `import/using .", name, "`")
    end
    print(message, ".\n- Run `import Pkg; Pkg.add(\"", name, "\")` to install the ", name, " package.")
    candidates = unlisted_candidates(String(name))
    filter!(path -> !any(depot -> startswith(path, abspath(depot, "environments")), DEPOT_PATH), candidates)
    isempty(candidates) || print(message, "\n- No project names it, and it is none of these files:")
    foreach(path -> print(message, "\n    ", path), candidates)
    return ArgumentError(String(take!(message)))
end

function not_installed_error(id::PkgId)
    message = IOBuffer()
    println(message, "Package ", id, " is required but does not seem to be installed:")
    println(message, " - Run `Pkg.instantiate()` to install all recorded dependencies.")
    for environment in environments()
        other = environment isa FolderEnvironment ? package_in(environment, id.name) : nothing
        other === nothing || other.first == id ||
            println(message, " - ", other.second, " is another package: ", other.first)
    end
    return ArgumentError(String(take!(message)))
end
