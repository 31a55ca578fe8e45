# The packages that an executable carries as files: what `newt compile --exe` asks about them, and how they are found
# again. A package is given by its entry file and its name.

# `nothing` for a package that has no folder of its own, or no UUID.
function carried_uuid(main::String, name::String)
    project = project_of_entry(main)
    table = project === nothing ? TOMLTable() : parsed_toml(project)
    uuid = get(table, "name", nothing) == name ? uuid_at(table, "uuid") : nothing
    return uuid === nothing ? nothing : string(uuid)
end

# Each with its entry file, or `nothing` if it is missing. `imported` has the names in the package's `using`s, of which
# some may never run. The standard modules are left out, unless the project has other versions of them.
function carried_dependencies(main::String, name::String, imported::Vector)
    id, project = identity_of_entry(main, name), parsed_toml(project_of_entry(main))
    declared, weak = subtable(project, "deps"), subtable(project, "weakdeps")
    found = Tuple{String,Union{String,Nothing}}[]
    for other in sort!(setdiff!(String[keys(declared)..., imported...], keys(weak), (name, "Base", "Core", "Main")))
        its_id = identify_package(id, other)
        its_id === nothing && (its_id = listed_dependency(nothing, declared, other))
        path = its_id === nothing ? find_package(other) : locate_package(its_id)
        path === nothing && (is_standard_name(Symbol(other)) || !haskey(declared, other)) || push!(found, (other, path))
    end
    return found
end

# A part of the executable's `LocalPreferences.toml`, under each name that its project may have for the package.
function carried_preferences(main::String, name::String)
    uuid = identity_of_entry(main, name).uuid
    preferences = get_preferences(uuid)
    isempty(preferences) && return ""
    return sprint(library_module(:TOML).print, TOMLTable(name => preferences, "$name-$uuid" => preferences))
end

# The name, the hash and the folder of each artifact for this platform. The folder is `nothing` if it is not installed.
# A lazy one that is not installed is left out, to be downloaded if it is ever asked for.
function carried_artifacts(main::String, name::String)
    found = Tuple{String,String,Union{String,Nothing}}[]
    file = first_file_in(dirname(dirname(main)), ("JuliaArtifacts.toml", "Artifacts.toml"))
    file === nothing && return found
    Artifacts = library_module(:Artifacts)
    for artifact in sort!(collect(keys(parsed_toml(file))))
        entry = Artifacts.artifact_meta(artifact, file)
        entry === nothing && continue
        hash = SHA1(entry["git-tree-sha1"])
        folder = Artifacts.query_override(identity_of_entry(main, name).uuid, artifact)
        folder === nothing && Artifacts.artifact_exists(hash) && (folder = Artifacts.artifact_path(hash))
        folder === nothing && get(entry, "lazy", false) || push!(found, (artifact, string(hash), folder))
    end
    return found
end

# `folder` is both a project and a depot, and comes before any of this machine's.
function use_carried_packages(folder::String)
    isfile(joinpath(folder, "Project.toml")) || return
    pushfirst!(DEPOT_PATH, folder)
    pushfirst!(LOAD_PATH, folder)
    set_active_project(folder)
end
