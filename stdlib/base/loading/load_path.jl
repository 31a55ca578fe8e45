# The places that `using` looks in: the load path, the active project and the depots.

export LOAD_PATH, DEPOT_PATH

"""
    LOAD_PATH

The projects and folders in which `using Name` looks for a package. It starts as the entries of `JULIA_LOAD_PATH`.
`"@"` stands for the active project, and `"@name"` for `environments/name` in a depot.
"""
const LOAD_PATH = path_list("JULIA_LOAD_PATH", ["@", "@v#.#", "@stdlib"])

"""
    DEPOT_PATH

The folders that hold installed packages, artifacts and environments: those of `JULIA_DEPOT_PATH`, or `~/.julia`.
"""
const DEPOT_PATH = path_list("JULIA_DEPOT_PATH", haskey(ENV, "HOME") ? [joinpath(ENV["HOME"], ".julia")] : String[])

# An empty entry stands for the defaults.
function path_list(variable::String, defaults::Vector{String})
    setting = environment_get(variable)
    setting === nothing && return defaults
    entries = String[]
    isempty(setting) && return entries
    for written in split(setting, ':'), entry in (isempty(written) ? defaults : [expanduser(written)])
        entry in entries || push!(entries, entry)
    end
    return entries
end

"The project that `--project`, `JULIA_PROJECT` or `Pkg.activate` has named, or `nothing`."
const ACTIVE_PROJECT = RefValue{Union{Nothing,String}}(project_named(something(environment_get("JULIA_PROJECT"), "")))

global was_project_set::Bool = false

# This is asked at every `using`, and loads none of the library.
may_have_project() = !is_sandboxed() && (was_project_set || environment_get("JULIA_PROJECT") !== nothing)

# A relative `JULIA_PROJECT` starts from the folder that the program started in, so it is read before that is left.
settle_project() = (may_have_project() && ACTIVE_PROJECT[]; nothing)

project_named(name::String) =
    isempty(name) ? nothing : startswith(name, '@') ? load_path_expand(name) : abspath(expanduser(name))

# What `--project` does.
set_project(name::String) = set_active_project(project_named(name))

"""
    Base.set_active_project(project::Union{AbstractString,Nothing})

Make this `Project.toml`, or the one in this folder, the active project.
"""
function set_active_project(project::Union{AbstractString,Nothing})
    global was_project_set = true
    ACTIVE_PROJECT[] = project
    return nothing
end

"""
    Base.active_project()

The path of the active `Project.toml`, which need not exist. If none was named, it is the first one in `LOAD_PATH`.
"""
function active_project(search_load_path::Bool=true)
    named = ACTIVE_PROJECT[]
    project = named === nothing || named == "@" ? nothing : load_path_expand(named)
    project === nothing || return is_project(project) || isfile(project) ? project : joinpath(project, "Project.toml")
    search_load_path || return nothing
    for entry in LOAD_PATH
        place = entry == "@" ? nothing : load_path_expand(entry)
        place === nothing && continue
        is_project(place) && return place
        ispath(place) || return joinpath(place, "Project.toml")
    end
    return nothing
end

"The project file in this folder or in the nearest one above it, or `nothing`. The search ends at the home folder."
function current_project(folder::AbstractString=pwd())
    file = project_file_in(String(folder))
    is_last = folder == homedir() || dirname(folder) == folder
    return file !== nothing || is_last ? file : current_project(dirname(folder))
end

# The project of `environments/name` in the first depot that has it, or else where the first depot would have it.
function shared_project(name::String)
    for number in (VERSION.major, VERSION.minor, VERSION.patch)
        at = findfirst('#', name)
        at === nothing || (name = string(SubString(name, 1, prevind(name, at)), Int(number), SubString(name, at + 1)))
    end
    for depot in DEPOT_PATH
        file = project_file_in(abspath(depot, "environments", name))
        file === nothing || return file
    end
    return isempty(DEPOT_PATH) ? nothing : abspath(DEPOT_PATH[1], "environments", name, "Project.toml")
end

"The project file or the folder that an entry of `LOAD_PATH` means, or `nothing`. The standard modules have no folder."
function load_path_expand(entry::AbstractString)
    entry == "@" && return active_project(false)
    entry == "@." && return current_project()
    entry == "@stdlib" && return nothing
    startswith(entry, '@') && return shared_project(String(SubString(entry, 2)))
    path = abspath(entry)
    return something(project_file_in(path), path)
end

"The entries of `LOAD_PATH`, as project files and folders."
function load_path()
    places = String[]
    for entry in LOAD_PATH
        place = load_path_expand(entry)
        place === nothing || place in places || push!(places, place)
    end
    return places
end

# The load path, and then two places that Julia would not look in: an active project that the path leaves out, and the
# default environment of the nearest version of Julia, if there is none for this one.
function searched_places()
    places = load_path()
    project = active_project(false)
    project === nothing || project in places || push!(places, project)
    nearest = "@v#.#" in LOAD_PATH ? nearest_default_project() : nothing
    nearest === nothing || nearest in places || push!(places, nearest)
    return places
end

function nearest_default_project()
    for depot in DEPOT_PATH
        shelf = abspath(depot, "environments")
        isdir(shelf) || continue
        nearest, distance = nothing, typemax(Int)
        for name in readdir(shelf)
            minor = startswith(name, "v1.") ? tryparse(Int, SubString(name, 4)) : nothing
            file = minor === nothing ? nothing : project_file_in(joinpath(shelf, name))
            file === nothing || abs(minor - Int(VERSION.minor)) >= distance ||
                ((nearest, distance) = (file, abs(minor - Int(VERSION.minor))))
        end
        nearest === nothing || return nearest
    end
    return nothing
end

"Code that makes another process look for packages and libraries where this one does."
function load_path_setup_code(has_load_path::Bool=true)
    lists = (:DEPOT_PATH => map(abspath, DEPOT_PATH), :DL_LOAD_PATH => map(abspath, DL_LOAD_PATH))
    code = join("append!(empty!(Base.$name), $(repr(list)))\n" for (name, list) in lists)
    has_load_path || return code
    return string(code, "append!(empty!(Base.LOAD_PATH), ", repr(load_path()), ")\n",
                  "ENV[\"JULIA_LOAD_PATH\"] = ", repr(join(load_path(), ':')), "\n",
                  "Base.set_active_project(", repr(ACTIVE_PROJECT[]), ")\n")
end
