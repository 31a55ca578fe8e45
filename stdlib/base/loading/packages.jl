# Loading packages and their extensions.

export pathof, pkgdir, pkgversion

const PACKAGE_PATHS = Pair{Module,String}[]
const LOADING_PACKAGES = array_new(Array{Symbol,1}, 0)
# The modules that were left half defined by an error. Asking for one again loads it again.
global FAILED_PACKAGES::Tuple = ()
# The packages and standard modules that the program has asked for, and that have been loaded to their end.
const REQUIRED_MODULES = empty_arguments()
# The names of the packages that came from a `.bc` file, and so have no folder.
const FOLDED_PACKAGES = Symbol[]

"Functions that are called with the `PkgId` of each package when it has been loaded."
const package_callbacks = empty_arguments()

# Modules that come with Julia and that Newt lacks.
const MISSING_STANDARD_MODULES = (
    :ArgTools, :Artifacts, :Downloads, :FileWatching, :LazyArtifacts, :LibCURL, :LibGit2, :Libdl,
    :NetworkOptions, :Profile, :StyledStrings, :SuiteSparse, :Tar,
)

# Those of them that the packages being loaded have asked for.
const WANTED_STANDARD_MODULES = Symbol[]

"""
    Base.require(into::Module, name::Symbol)

The top-level module `name`, which is loaded if this is the first time that it is asked for.
"""
function require(into::Module, name::Symbol)
    name === :Base && return Base
    name === :Core && return Core
    name === :Main && return Main
    loaded = find_root_module(name)
    if loaded === nothing || has_failed(loaded)
        loaded = load_package(into, name)
        loaded === nothing && return stand_in_for(name, into)
    end
    was_required(loaded, array_length(REQUIRED_MODULES)) || note_required(loaded)
    return loaded
end

# Every `using` comes here, and `in` would load much of the library.
was_required(m::Module, count::Int) =
    count !== 0 && (array_get(REQUIRED_MODULES, count) === m || was_required(m, sub_int(count, 1)))

function note_required(m::Module)
    array_length(LOADING_PACKAGES) !== 0 && module_name(m) in LOADING_PACKAGES && return
    array_push(REQUIRED_MODULES, m)
    array_length(WAITING_EXTENSIONS) === 0 || load_ready_extensions()
    array_length(package_callbacks) === 0 || foreach(callback -> invokelatest(callback, PkgId(m)), package_callbacks)
end

# Many packages import a standard module for one rare function. They get an empty one, and load if they can do without.
function stand_in_for(name::Symbol, into::Module)
    isempty(LOADING_PACKAGES) && throw(unsupported(string("the standard module ", name)))
    push!(WANTED_STANDARD_MODULES, name)
    return global_owner(into, name) === into && getglobal(into, name) isa Module ? getglobal(into, name) :
           new_module(name, into, false)
end

is_folded(m::Module) = nameof(m) in FOLDED_PACKAGES
has_failed(m::Module) = FAILED_PACKAGES !== () && m in FAILED_PACKAGES

# A module that is defined in one of these becomes a top-level module.
package_toplevel() = new_module(:__toplevel__, nothing, true)

# Gives `nothing` for a standard module that Newt lacks, unless there is a package of that name.
function load_package(into::Module, name::Symbol, path::Union{String,Nothing}=nothing)
    name in LOADING_PACKAGES && error("package ", name, " needs itself before it has defined its module")
    push!(LOADING_PACKAGES, name)
    wanted = length(WANTED_STANDARD_MODULES)
    try
        return define_package(into, name, path)
    catch exception
        global FAILED_PACKAGES = (FAILED_PACKAGES..., find_root_module(name))
        lacking = unique(WANTED_STANDARD_MODULES[wanted+1:end])
        isempty(lacking) || !(innermost_cause(exception) isa UndefVarError) ||
            throw(unsupported(string("the standard module ", join(lacking, " or "), ", which ", name, " needs,")))
        rethrow()
    finally
        pop!(LOADING_PACKAGES)
        resize!(WANTED_STANDARD_MODULES, wanted)
    end
end

innermost_cause(exception) = exception isa Union{LoadError,InitError} ? innermost_cause(exception.error) : exception

function define_package(into::Module, name::Symbol, path::Union{String,Nothing})
    toplevel = package_toplevel()
    push!(FOLDED_PACKAGES, name)
    folded = path === nothing ? run_folded_package(toplevel, name) : nothing
    if folded === nothing
        pop!(FOLDED_PACKAGES)
        is_standard = name in MISSING_STANDARD_MODULES
        is_standard && is_folded(moduleroot(into)) && return nothing
        path === nothing && (path = find_package(String(name)))
        path === nothing && is_standard && return nothing
        path === nothing && throw(missing_package_error(into, name))
        include(toplevel, path)
    end
    if global_owner(toplevel, name) !== toplevel || !(getglobal(toplevel, name) isa Module)
        file = something(folded, path)
        error("package `", name, "` did not define the expected module `", name, "`, check for typos in ", file)
    end
    package = getglobal(toplevel, name)
    await_extensions(package)
    return package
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
    version = project_entry(project_text(moduleroot(m)), "version")
    version === nothing ? nothing : VersionNumber(version)
end

# The text of a file in a package's folder, or `nothing`. A package from a `.bc` file has only what was folded in.
function package_text(package::Module, paths::String...)
    path = pkgdir(package, paths...)
    return is_folded(package) ? folded_source(path) : isfile(path) ? read(path, String) : nothing
end

function project_text(package::Module)
    main = pathof(package)
    main !== nothing && basename(dirname(main)) == "src" || return nothing
    preferred = package_text(package, "JuliaProject.toml")
    return preferred === nothing ? package_text(package, "Project.toml") : preferred
end

# The value of a top-level `key = "value"` line of a project file. This is much quicker than loading TOML.
project_entry(::Nothing, key::String) = nothing

function project_entry(text::String, key::String)
    for line in eachsplit(text, '\n')
        startswith(lstrip(line), '[') && break
        parts = split(line, '"')
        length(parts) >= 3 && rstrip(in(" \t="), lstrip(parts[1])) == key && return String(parts[2])
    end
    nothing
end

# What `newt compile` folds in beside a package's code: its project file and extensions, by their paths from `main`.
function package_side_files(main::String)
    home = dirname(dirname(main))
    project = basename(dirname(main)) == "src" ? project_file_in(home) : nothing
    project === nothing && return String[]
    files = [project]
    for (folder, _, names) in (isdir(joinpath(home, "ext")) ? walkdir(joinpath(home, "ext")) : ())
        append!(files, joinpath(folder, name) for name in names if endswith(name, ".jl"))
    end
    return String[relpath(file, dirname(main)) for file in files]
end

is_root_module(name::String) = name in ("Base", "Core", "Main") || find_root_module(Symbol(name)) !== nothing
is_root_module(m::Module) = parentmodule(m) === m
