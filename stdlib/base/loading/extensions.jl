# Package extensions: modules in a package's `ext` folder, which are loaded once the packages that they join are.

struct Extension
    parent::Module
    name::Symbol
    triggers::Vector{Symbol}
end

const WAITING_EXTENSIONS = empty_arguments()
const LOADED_EXTENSIONS = Dict{Tuple{Module,Symbol},Module}()

function await_extensions(package::Module)
    project = project_text(package)
    project !== nothing && occursin("[extensions]", project) || return
    for (name, triggers) in sort!(collect(get(find_root_module(:TOML).parse(project), "extensions", Dict())); by=first)
        names = triggers isa String ? [Symbol(triggers)] : map(Symbol, triggers)
        push!(WAITING_EXTENSIONS, Extension(package, Symbol(name), [nameof(package); names]))
    end
end

function load_ready_extensions()
    is_loaded(name::Symbol) = any(m -> nameof(m) === name, REQUIRED_MODULES)
    while (index = findfirst(extension -> all(is_loaded, extension.triggers), WAITING_EXTENSIONS)) !== nothing
        load_extension(popat!(WAITING_EXTENSIONS, index))
    end
end

# As in Julia, one that fails is reported, and the packages stay usable.
function load_extension(extension::Extension)
    (; parent, name) = extension
    try
        nested = ("ext", String(name), "$name.jl")
        path = pkgdir(parent, (package_text(parent, nested...) === nothing ? ("ext", "$name.jl") : nested)...)
        LOADED_EXTENSIONS[(parent, name)] = load_package(parent, name, path)
    catch exception
        exception isa InterruptException && rethrow()
        reason = sprint(showerror, exception)
        println(stderr, "WARNING: the extension ", name, " of ", parent, " could not be loaded: ", reason)
    end
end

"""
    Base.get_extension(parent::Module, name::Symbol)

The module of the package's extension `name`, or `nothing` if that has not been loaded.
"""
get_extension(parent::Module, name::Symbol) = get(LOADED_EXTENSIONS, (parent, name), nothing)
