# The packages that have been loaded, and what a program may ask about them.

export pathof, pkgdir, pkgversion

"A package or an extension, from the moment that it starts to load."
mutable struct LoadedPackage
    id::PkgId
    # Its entry file.
    path::String
    # The module that the entry file runs in, and the package's own once the file has begun it.
    const toplevel::Module
    root::Union{Module,Nothing}
    # Whether it came from a `.bc` file, and so has no folder.
    const is_folded::Bool
    # The package that this is an extension of.
    const extends::Union{LoadedPackage,Nothing}
    # The task that is loading it, until that is over.
    loader::Union{Task,Nothing}
    # An error left it half defined. Asking for it again loads it again.
    has_failed::Bool
    dependencies::Union{Pair{Any,Any},Nothing}
end

LoadedPackage(id::PkgId, path::String, toplevel::Module, is_folded::Bool, extends::Union{LoadedPackage,Nothing}) =
    LoadedPackage(id, path, toplevel, nothing, is_folded, extends, nothing, false, nothing)

const PACKAGES = empty_arguments()
# The packages and standard modules that the program has asked for, and that have been loaded to their end.
const REQUIRED_MODULES = empty_arguments()

# Every `using` comes here, and `in` would load much of the library.
function is_required(m::Module)
    index = array_length(REQUIRED_MODULES)
    while index !== 0
        array_get(REQUIRED_MODULES, index) === m && return true
        index = sub_int(index, 1)
    end
    return false
end

function last_package(is_wanted::Function)
    index = array_length(PACKAGES)
    while index !== 0
        package = array_get(PACKAGES, index)::LoadedPackage
        is_wanted(package) && return package
        index = sub_int(index, 1)
    end
    return nothing
end

package_of(root::Module) = last_package(package -> package.root === root)
loaded_package(id::PkgId) = last_package(package -> package.id.name === id.name && package.id == id && !package.has_failed)

loaded_package(name::String) =
    last_package(package -> package.id.name === name && !package.has_failed && package.extends === nothing)

# The path of a file in the package's folder, or `nothing` if there is no such file.
function file_of(package::LoadedPackage, parts::String...)
    path = joinpath(dirname(dirname(package.path)), parts...)
    return (package.is_folded ? folded_source(path) !== nothing : isfile(path)) ? path : nothing
end

function project_file_of(package::LoadedPackage)
    for name in (basename(dirname(package.path)) == "src" ? project_names : ())
        file = file_of(package, name)
        file === nothing || return file
    end
    return nothing
end

# What the package's own project file says.
function project_of(package::LoadedPackage, file::Union{String,Nothing}=project_file_of(package))
    project = file === nothing ? TOMLTable() : parsed_toml(file)
    return get(project, "name", package.id.name) == package.id.name ? project : TOMLTable()
end

declared_dependency(package::LoadedPackage, name::String) = declared_dependency(project_of(package), name)

function declared_dependency(project::TOMLTable, name::String)
    id = listed_dependency(nothing, subtable(project, "deps"), name)
    return id === nothing ? listed_dependency(nothing, subtable(project, "weakdeps"), name) : id
end

"""
    pathof(m::Module)

The file that the package `m` was loaded from, or `nothing` if it is not a package.
"""
pathof(m::Module) = (package = package_of(m)) === nothing ? nothing : package.path

"""
    pkgdir(m::Module, paths::AbstractString...)

The folder of the package that `m` belongs to, with `paths` joined to it, or `nothing` if it belongs to none.
"""
function pkgdir(m::Module, paths::AbstractString...)
    package = package_of(moduleroot(m))
    package === nothing && return nothing
    return joinpath(dirname(dirname(something(package.extends, package).path)), paths...)
end

"""
    pkgversion(m::Module)

The version in the `Project.toml` of the package that `m` belongs to, or `nothing`.
"""
function pkgversion(m::Module)
    package = package_of(moduleroot(m))
    package === nothing && return standard_version(nameof(moduleroot(m)))
    version = get(project_of(something(package.extends, package)), "version", nothing)
    return version === nothing ? nothing : VersionNumber(version)
end

struct LoadedModules <: AbstractDict{PkgId,Module} end

"The top-level modules that have been loaded, by `PkgId`."
const loaded_modules = LoadedModules()

function loaded_modules_array()
    preloaded = filter(!isnothing, map(library_module, PRELOADED_NAMES))
    unfinished = (package.root for package in LOADING_PACKAGES if package.root !== nothing)
    return unique!(Module[Core, Base, Main, preloaded..., REQUIRED_MODULES..., unfinished...])
end

length(::LoadedModules) = length(loaded_modules_array())

function iterate(::LoadedModules, (modules, index)::Tuple=(loaded_modules_array(), 1))
    return index > length(modules) ? nothing : (PkgId(modules[index]) => modules[index], (modules, index + 1))
end

get(::LoadedModules, key, default) = default

function get(::LoadedModules, id::PkgId, default)
    package = loaded_package(id)
    package === nothing || return package.root === nothing ? default : package.root
    id.uuid === nothing && id.name in ("Core", "Base", "Main") && return getglobal(Main, Symbol(id.name))
    name = Symbol(id.name)
    m = !is_standard(id) ? nothing : is_system_jll(name) ? get(SYSTEM_JLLS, name, nothing) : library_module(name)
    return m !== nothing && (is_preloaded(id) || is_required(m)) ? m : default
end

root_module_exists(id::PkgId) = haskey(loaded_modules, id)
root_module(id::PkgId) = loaded_modules[id]
root_module(where::Module, name::Symbol) =
    root_module(something(identify_package(where, String(name)), PkgId(String(name))))

is_root_module(name::String) =
    name in ("Base", "Core", "Main") || find_root_module(Symbol(name)) !== nothing || is_system_jll(Symbol(name))
is_root_module(m::Module) = parentmodule(m) === m
