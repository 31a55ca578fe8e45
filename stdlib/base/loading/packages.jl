# Finding and loading packages. Newt installs none: it looks in the active project and in the folders of `LOAD_PATH`.

export LOAD_PATH, pathof, pkgdir, pkgversion

"""
    LOAD_PATH

The folders in which `using Name` looks for a package. It starts as the folders of the environment variable
`JULIA_LOAD_PATH`. `"@"` stands for the project that `--project` or `JULIA_PROJECT` names.
"""
const LOAD_PATH = initial_load_path()

const PACKAGE_PATHS = Pair{Module,String}[]
const LOADING_PACKAGES = Symbol[]
# The modules that were left half defined by an error. Asking for one again loads it again.
global FAILED_PACKAGES::Tuple = ()
global PROJECT_OPTION::Union{Nothing,String} = nothing

# Modules that come with Julia and that Newt lacks.
const MISSING_STANDARD_MODULES = (
    :ArgTools, :Artifacts, :Downloads, :FileWatching, :Future, :LazyArtifacts, :LibCURL, :LibGit2, :Libdl,
    :NetworkOptions, :Profile, :Sockets, :StyledStrings, :SuiteSparse, :Tar,
)

set_project(path::String) = (global PROJECT_OPTION = path == "@." ? path : abspath(path); nothing)

function initial_load_path()
    folders = String[]
    for folder in split(get(ENV, "JULIA_LOAD_PATH", ""), Sys.iswindows() ? ';' : ':')
        entry = isempty(folder) ? "@" : String(folder)
        entry in folders || push!(folders, entry)
    end
    folders
end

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
    project == "@." && return current_project()
    endswith(project, ".toml") && return abspath(project)
    something(project_file_in(abspath(project)), abspath(project, "Project.toml"))
end

# The value of a top-level `key = "value"` line in a project file.
function project_entry(file::String, key::String)
    isfile(file) || return nothing
    for line in eachline(file)
        startswith(lstrip(line), '[') && break
        parts = split(line, '"')
        length(parts) >= 3 && rstrip(in(" \t="), lstrip(parts[1])) == key && return String(parts[2])
    end
    nothing
end

# The files that could be the package, in the order in which they are tried.
function package_candidates(name::String)
    file = name * ".jl"
    candidates = String[]
    project = active_project()
    project === nothing || push!(candidates, joinpath(dirname(project), "src", file))
    for entry in LOAD_PATH
        startswith(entry, '@') && continue
        folder = abspath(endswith(entry, ".toml") ? dirname(entry) : entry)
        push!(candidates, joinpath(folder, name, "src", file), joinpath(folder, file, "src", file))
        push!(candidates, joinpath(folder, file))
        project_file_in(folder) === nothing || push!(candidates, joinpath(folder, "src", file))
    end
    candidates
end

"""
    Base.find_package(name::AbstractString)

The file that `using name` would load, or `nothing`.
"""
function find_package(name::AbstractString)
    for candidate in package_candidates(String(name))
        isfile(candidate) && return candidate
    end
    nothing
end

function missing_package_error(into::Module, name::Symbol)
    name in MISSING_STANDARD_MODULES && return unsupported(string("the standard module ", name))
    message = IOBuffer()
    print(message, "Package ", name, " not found in current path")
    if isdefined(into, name) && getglobal(into, name) isa Module
        print(message, ", maybe you meant `import/using .", name, "`")
    end
    candidates = package_candidates(String(name))
    print(message, isempty(candidates) ? ".\nNewt had nowhere to look." : ".\nNewt looked for:")
    foreach(candidate -> print(message, "\n  ", candidate), candidates)
    print(message, "\nAdd the folder that holds ", name, " to JULIA_LOAD_PATH, or name its project with --project.")
    ArgumentError(String(take!(message)))
end

"""
    Base.require(into::Module, name::Symbol)

The top-level module `name`, which is loaded if this is the first time that it is asked for.
"""
function require(into::Module, name::Symbol)
    name === :Base && return Base
    name === :Core && return Core
    name === :Main && return Main
    loaded = root_module(name)
    loaded === nothing || has_failed(loaded) ? load_package(into, name) : loaded
end

has_failed(m::Module) = FAILED_PACKAGES !== () && m in FAILED_PACKAGES

# A module that is defined in one of these becomes a top-level module.
package_toplevel() = new_module(:__toplevel__, nothing, true)

function load_package(into::Module, name::Symbol)
    name in LOADING_PACKAGES && error("package ", name, " needs itself before it has defined its module")
    push!(LOADING_PACKAGES, name)
    try
        toplevel = package_toplevel()
        path = run_folded_package(toplevel, name)
        if path === nothing
            path = find_package(String(name))
            path === nothing && throw(missing_package_error(into, name))
            include(toplevel, path)
        end
        if global_owner(toplevel, name) !== toplevel || !(getglobal(toplevel, name) isa Module)
            error("package `", name, "` did not define the expected module `", name, "`, check for typos in ", path)
        end
        getglobal(toplevel, name)
    catch
        global FAILED_PACKAGES = (FAILED_PACKAGES..., root_module(name))
        rethrow()
    finally
        pop!(LOADING_PACKAGES)
    end
end

"""
    pathof(m::Module)

The file that the package `m` was loaded from, or `nothing` if it is not a package.
"""
function pathof(m::Module)
    index = findlast(entry -> entry.first === m, PACKAGE_PATHS)
    index === nothing ? nothing : PACKAGE_PATHS[index].second
end

"""
    pkgdir(m::Module, paths::AbstractString...)

The folder of the package that `m` belongs to, with `paths` joined to it, or `nothing` if it belongs to none.
"""
function pkgdir(m::Module, paths::AbstractString...)
    path = pathof(m)
    path === nothing || return joinpath(dirname(dirname(path)), paths...)
    module_parent(m) === m ? nothing : pkgdir(module_parent(m), paths...)
end

"""
    pkgversion(m::Module)

The version in the `Project.toml` of the package that `m` belongs to, or `nothing`.
"""
function pkgversion(m::Module)
    file = pkgdir(m, "Project.toml")
    version = file === nothing ? nothing : project_entry(file, "version")
    version === nothing ? nothing : VersionNumber(version)
end

is_root_module(name::String) = name in ("Base", "Core", "Main") || root_module(Symbol(name)) !== nothing
