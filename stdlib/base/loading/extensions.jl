# Package extensions: modules in a package's `ext` folder, which are loaded once the packages that they join are.

struct Extension
    parent::LoadedPackage
    name::String
    # One that the project file does not declare has no UUID, and stands for any package of its name.
    triggers::Vector{PkgId}
end

const WAITING_EXTENSIONS = empty_arguments()

function await_extensions(package::LoadedPackage)
    file = project_file_of(package)
    # Most packages have none, and then the file need not be parsed.
    file !== nothing && has_bytes(source_text(file), "extensions") || return
    project = project_of(package, file)
    extensions = subtable(project, "extensions")
    for name in sort!(collect(keys(extensions)))
        triggers = PkgId[]
        for trigger in (extensions[name] isa String ? (extensions[name],) : extensions[name])
            push!(triggers, something(declared_dependency(project, trigger), PkgId(trigger)))
        end
        push!(WAITING_EXTENSIONS, Extension(package, name, triggers))
    end
end

function has_finished_loading(trigger::PkgId)
    package = trigger.uuid === nothing ? loaded_package(trigger.name) : loaded_package(trigger)
    package === nothing || return package.root !== nothing && is_required(package.root)
    uuid = trigger.uuid === nothing ? standard_uuid(Symbol(trigger.name)) : trigger.uuid
    return root_module_exists(PkgId(uuid, trigger.name))
end

is_ready(extension::Extension) = is_required(extension.parent.root) && all(has_finished_loading, extension.triggers)

function load_ready_extensions()
    while (index = findfirst(is_ready, WAITING_EXTENSIONS)) !== nothing
        load_extension(popat!(WAITING_EXTENSIONS, index))
    end
end

extension_id(parent::PkgId, name::String) =
    PkgId(derived_uuid(something(parent.uuid, UUID(UInt128(0))), parent.name * name), name)

# As in Julia, one that fails is reported, and the packages stay usable.
function load_extension(extension::Extension)
    (; parent, name) = extension
    try
        path = something(file_of(parent, "ext", name, name * ".jl"), pkgdir(parent.root, "ext", name * ".jl"))
        id = extension_id(parent.id, name)
        note_required(load_package(LoadedPackage(id, path, package_toplevel(), parent.is_folded, parent)))
    catch exception
        exception isa InterruptException && rethrow()
        reason = sprint(showerror, exception)
        println(stderr, "WARNING: the extension ", name, " of ", parent.id.name, " could not be loaded: ", reason)
    end
end

# An extension may use its parent, the parent's dependencies, and its weak dependencies.
function identify_in_extension(parent::LoadedPackage, name::String)
    id = identify_package(parent.id, name)
    return id === nothing ? declared_dependency(parent, name) : id
end

"""
    Base.get_extension(parent::Union{Module,PkgId}, name::Symbol)

The module of the package's extension `name`, or `nothing` if that has not been loaded.
"""
get_extension(parent::Module, name::Symbol) = get_extension(PkgId(parent), name)
get_extension(parent::PkgId, name::Symbol) = get(loaded_modules, extension_id(parent, String(name)), nothing)
