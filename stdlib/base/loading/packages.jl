# Loading a package: `require` finds it, and `run_package` runs its entry file.

# The packages that are being loaded, the innermost last.
const LOADING_PACKAGES = empty_arguments()

"Functions that are called with the `PkgId` of each package when it has been loaded."
const package_callbacks = empty_arguments()

# The standard modules that Newt lacks, and that the packages being loaded have asked for.
const WANTED_STANDARD_MODULES = Symbol[]

# How many `using`s are looking for a package or loading it.
global open_requests::Int = 0

is_requiring() = open_requests !== 0

"""
    Base.require(into::Module, name::Symbol)
    Base.require(id::PkgId)

The package that `name` means in the module, which is loaded if this is the first time that it is asked for.
"""
function require(into::Module, name::Symbol)
    name === :Base && return Base
    name === :Core && return Core
    name === :Main && return Main
    # With no package and no project, a standard name can mean one thing only. Short scripts get no further.
    m = array_length(PACKAGES) === 0 && !may_have_project() ? library_module(name) : nothing
    m === nothing && (m = keeping_environments(find_and_load, into, name))
    m === nothing && return stand_in_for(name, into)
    is_required(m) || note_required(m)
    return m
end

function require(id::PkgId)
    m = get(loaded_modules, id, nothing)
    folded = m === nothing ? load_folded(Symbol(id.name)) : nothing
    folded === nothing || PkgId(folded).uuid in (id.uuid, nothing) && (m = folded)
    m === nothing && (m = load_located(id, is_sandboxed() && is_standard(id) ? nothing : locate_package(id)))
    m === nothing && throw(unsupported(string("the standard module ", id.name)))
    is_required(m) || note_required(m)
    return m
end

function keeping_environments(work::Function, args...)
    global open_requests += 1
    try
        return work(args...)
    finally
        open_requests -= 1
        is_requiring() || (global kept_environments = nothing)
    end
end

function note_required(m::Module)
    array_length(LOADING_PACKAGES) !== 0 && any(package -> package.root === m, LOADING_PACKAGES) && return
    array_push(REQUIRED_MODULES, m)
    array_length(WAITING_EXTENSIONS) === 0 || load_ready_extensions()
    array_length(package_callbacks) === 0 || is_preloaded(PkgId(m)) ||
        foreach(callback -> invokelatest(callback, PkgId(m)), package_callbacks)
end

# Gives `nothing` for a standard module that Newt lacks, unless there is a package of that name.
function find_and_load(into::Module, name::Symbol)
    folded = library_module(name) === nothing ? load_folded(name) : nothing
    folded === nothing || return folded
    asking = package_of(moduleroot(into))
    is_closed = is_sandboxed() || (asking !== nothing && asking.is_folded)
    is_closed && is_standard_name(name) && return standard_module(name)
    found = resolve_package(into, String(name))
    # The first release took this for a standard module that it lacked, as it is from Julia 1.11 on.
    found === nothing && name === :StyledStrings && !isempty(LOADING_PACKAGES) && return nothing
    found === nothing && throw(missing_package_error(into, name))
    m = load_located(found.first, found.second, asking)
    m === nothing && (found = find_unlisted(String(name))) !== nothing || return m
    return load_located(found.first, found.second, asking)
end

function load_located(id::PkgId, path::Union{String,Nothing}, asking::Union{LoadedPackage,Nothing}=nothing)
    package = loaded_package(id)
    if package !== nothing
        # Packages may use each other while they load. Other code waits for the task that is loading the package.
        while asking === nothing && package.loader !== nothing && package.loader !== current_task()
            sleep(0.001)
        end
        package.has_failed || return root_of(package)
    end
    standard = is_standard(id) ? standard_module(Symbol(id.name)) : nothing
    standard !== nothing && (path === nothing || is_required(standard)) && return standard
    path === nothing && return is_standard(id) ? nothing : throw(not_installed_error(id))
    return load_package(LoadedPackage(id, path, package_toplevel(), false, nothing))
end

# The packages of a `.bc` file were found when it was compiled, and are known by name. Gives `nothing` for any other.
function load_folded(name::Symbol)
    package = loaded_package(String(name))
    package !== nothing && return package.is_folded ? root_of(package) : nothing
    return load_package(LoadedPackage(PkgId(String(name)), "", package_toplevel(), true, nothing))
end

root_of(package::LoadedPackage) =
    package.root === nothing ? error("package ", package.id.name, " needs itself before it has defined its module") :
    package.root

# Many packages import a standard module for one rare function. They get an empty one, and load if they can do without.
function stand_in_for(name::Symbol, into::Module)
    isempty(LOADING_PACKAGES) && throw(unsupported(string("the standard module ", name)))
    push!(WANTED_STANDARD_MODULES, name)
    return global_owner(into, name) === into && getglobal(into, name) isa Module ? getglobal(into, name) :
           new_module(name, into, false)
end

# A module that is defined in one of these becomes a top-level module.
package_toplevel() = new_module(:__toplevel__, nothing, true)

function load_package(package::LoadedPackage)
    push!(PACKAGES, package)
    push!(LOADING_PACKAGES, package)
    package.loader = current_task()
    wanted = length(WANTED_STANDARD_MODULES)
    try
        return keeping_environments(define_package, package)
    catch exception
        package.has_failed = true
        lacking = unique(WANTED_STANDARD_MODULES[wanted+1:end])
        isempty(lacking) || !(innermost_cause(exception) isa UndefVarError) || throw(unsupported(
            string("the standard module ", join(lacking, " or "), ", which ", package.id.name, " needs,")))
        rethrow()
    finally
        package.loader = nothing
        filter!(other -> other !== package, LOADING_PACKAGES)
        package.root === nothing && filter!(other -> other !== package, PACKAGES)
        resize!(WANTED_STANDARD_MODULES, min(wanted, length(WANTED_STANDARD_MODULES)))
    end
end

innermost_cause(exception) = exception isa Union{LoadError,InitError} ? innermost_cause(exception.error) : exception

function define_package(package::LoadedPackage)
    name = package.id.name
    if package.is_folded && package.extends === nothing
        file = run_folded_package(package.toplevel, Symbol(name))
        file === nothing && return nothing
    else
        file = package.path
        run_package(package)
    end
    package.root === nothing &&
        error("package `", name, "` did not define the expected module `", name, "`, check for typos in ", file)
    package.extends === nothing && await_extensions(package)
    return package.root
end

# Runs the entry file of a package that has been identified and located.
run_package(package::LoadedPackage) = include_package(package.toplevel, package.path)

# `m` has been begun in a package's entry file.
function note_package_module(toplevel::Module, m::Module)
    package = last_package(package -> package.toplevel === toplevel)
    package !== nothing && package.id.name == String(nameof(m)) || return
    package.root = m
    if package.is_folded && package.extends === nothing
        package.path = something(running_source_path(), "")
        package.id.uuid === nothing && (package.id = PkgId(uuid_at(project_of(package), "uuid"), package.id.name))
    end
end
