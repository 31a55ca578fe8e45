# Where packages are. Newt installs none: it looks in folders, and where the manifests of Julia's projects lead.

export LOAD_PATH, DEPOT_PATH

"""
    LOAD_PATH

The folders and projects in which `using Name` looks for a package. It starts as the entries of `JULIA_LOAD_PATH`.
`"@"` stands for the active project, and `"@name"` for `environments/name` in a depot.
"""
const LOAD_PATH = path_list("JULIA_LOAD_PATH", ["@", "@v#.#", "@stdlib"])

"""
    DEPOT_PATH

The folders in which Julia keeps the packages that it has installed: those of `JULIA_DEPOT_PATH`, or `~/.julia`.
"""
const DEPOT_PATH = path_list("JULIA_DEPOT_PATH", haskey(ENV, "HOME") ? [joinpath(ENV["HOME"], ".julia")] : String[])

# An empty entry stands for the defaults.
function path_list(variable::String, defaults::Vector{String})
    entries = String[]
    for entry in split(get(ENV, variable, ""), Sys.iswindows() ? ';' : ':')
        isempty(entry) ? append!(entries, defaults) : push!(entries, entry)
    end
    entries
end

global PROJECT_OPTION::Union{Nothing,String} = nothing

set_project(path::String) = (global PROJECT_OPTION = startswith(path, '@') ? path : abspath(path); nothing)

function project_file_in(folder::String)
    for name in ("JuliaProject.toml", "Project.toml")
        isfile(joinpath(folder, name)) && return joinpath(folder, name)
    end
    nothing
end

function current_project(folder::String = pwd())
    file = project_file_in(folder)
    file !== nothing || dirname(folder) == folder ? file : current_project(dirname(folder))
end

"""
    Base.active_project()

The path of the `Project.toml` that `--project` or `JULIA_PROJECT` names, or `nothing`.
"""
function active_project()
    project = PROJECT_OPTION === nothing ? get(ENV, "JULIA_PROJECT", "") : PROJECT_OPTION
    isempty(project) && return nothing
    startswith(project, '@') && return named_project(project)
    endswith(project, ".toml") && return abspath(project)
    something(project_file_in(abspath(project)), abspath(project, "Project.toml"))
end

function named_project(entry::String)
    entry == "@." && return current_project()
    for depot in DEPOT_PATH
        shelf = abspath(depot, "environments")
        isdir(shelf) || continue
        file = project_file_in(joinpath(shelf, entry == "@v#.#" ? default_environment(shelf) : entry[2:end]))
        file === nothing || return file
    end
    nothing
end

# The environment of Julia 1.10, or else that of the nearest version that the user has.
function default_environment(shelf::String)
    minors = Int[parse(Int, name[4:end]) for name in readdir(shelf) if occursin(Regex("^v1\\.\\d{1,2}\$"), name)]
    return string("v1.", isempty(minors) ? VERSION.minor : argmin(minor -> abs(minor - Int(VERSION.minor)), minors))
end

# The project file or the folder that an entry of `LOAD_PATH` means, or `nothing`.
function load_path_expand(entry::AbstractString)
    entry == "@" && return active_project()
    entry == "@stdlib" && return nothing
    startswith(entry, '@') && return named_project(String(entry))
    return something(project_file_in(abspath(entry)), abspath(entry))
end

"The active project and the entries of `LOAD_PATH`, as project files and folders."
function load_path()
    places = String[]
    for entry in ["@"; LOAD_PATH]
        place = load_path_expand(entry)
        place === nothing || place in places || push!(places, place)
    end
    places
end

# The files in a project or folder that could be the package, in the order in which they are tried.
function package_candidates(place::String, name::String)
    file, is_project = name * ".jl", endswith(place, ".toml")
    folder = is_project ? dirname(place) : place
    inside = [joinpath(folder, name, "src", file), joinpath(folder, file, "src", file), joinpath(folder, file)]
    is_project || return inside
    own = [joinpath(folder, "src", file)]
    return any(entry -> !startswith(entry, '@') && load_path_expand(entry) == place, LOAD_PATH) ? [own; inside] : own
end

"""
    Base.find_package(name::AbstractString)

The file that `using name` would load, or `nothing`.
"""
function find_package(name::AbstractString)
    for place in load_path()
        for candidate in package_candidates(place, String(name))
            isfile(candidate) && return candidate
        end
        installed = endswith(place, ".toml") ? installed_package(place, String(name)) : nothing
        installed === nothing || return installed
    end
    nothing
end

function missing_package_error(into::Module, name::Symbol)
    message = IOBuffer()
    print(message, "Package ", name, " not found in current path")
    if isdefined(into, name) && getglobal(into, name) isa Module
        print(message, ", maybe you meant `import/using .", name, "`")
    end
    places = load_path()
    print(message, isempty(places) ? ".\nNewt had nowhere to look." : ".\nNewt looked for:")
    for place in places
        foreach(candidate -> print(message, "\n  ", candidate), package_candidates(place, String(name)))
        manifest = endswith(place, ".toml") ? manifest_of(place) : nothing
        manifest === nothing || print(message, "\n  an installed package of that name in ", manifest)
    end
    print(message, "\nAdd the folder that holds ", name, " to JULIA_LOAD_PATH, or name its project with --project.")
    ArgumentError(String(take!(message)))
end
