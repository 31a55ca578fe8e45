# `using` and `import`.

# A path is a tuple of symbols, with `:.` for each leading dot. Each item is a path, and its new name or `nothing`.
function import_statement(into::Module, kind::Symbol, from::Union{Tuple,Nothing}, items::Tuple)
    source = from === nothing ? nothing : module_at_path(into, from, nfields(from))
    index = 0
    while index < nfields(items)
        index += 1
        item = getfield(items, index)
        import_item(into, kind, source, getfield(item, 1), getfield(item, 2))
    end
    nothing
end

function import_item(into::Module, kind::Symbol, source::Union{Module,Nothing}, path::Tuple, renamed)
    count = nfields(path)
    name = getfield(path, count)
    as_name = renamed === nothing ? name : renamed
    if source !== nothing
        import_name(into, as_name, descend_modules(source, path, 1, count - 1), name, kind === :import)
    elseif kind === :using
        used = module_at_path(into, path, count)
        use_module(into, used)
        global_owner(into, name) === nothing && define_const(into, name, used)
    elseif count === 1
        bind_package(into, as_name, require(into, name))
    else
        import_name(into, as_name, module_at_path(into, path, count - 1), name, true)
    end
end

function import_name(into::Module, as_name::Symbol, owner::Module, name::Symbol, is_extendable::Bool)
    home = isdefined(owner, name) ? nothing : lacking_home(owner, name)
    import_global(into, as_name, home === nothing ? owner : home, name, is_extendable)
end

function bind_package(into::Module, name::Symbol, package::Module)
    owner = global_owner(into, name)
    owner !== nothing && isdefined(into, name) && getglobal(into, name) === package && return
    owner === into && error("importing ", name, " into ", module_name(into), " conflicts with an existing global")
    define_const(into, name, package)
end

# The module that the first `count` parts of a path lead to.
function module_at_path(into::Module, path::Tuple, count::Int)
    getfield(path, 1) === :. || return descend_modules(require(into, getfield(path, 1)), path, 2, count)
    m, next = into, 2
    while next <= count && getfield(path, next) === :.
        m = module_parent(m)
        next += 1
    end
    descend_modules(m, path, next, count)
end

function descend_modules(m::Module, path::Tuple, next::Int, last::Int)
    while next <= last
        name = getfield(path, next)
        inner = getglobal(m, name)
        inner isa Module || error("invalid using path: \"", name, "\" does not name a module")
        m = inner
        next += 1
    end
    m
end
