# Questions about modules.

export names, fullname

Module(name::Symbol=:anonymous, std_imports::Bool=true, default_names::Bool=true) = new_module(name, Main, std_imports)

nameof(m::Module) = module_name(m)
parentmodule(m::Module) = something(module_parent(m), m)
moduleroot(m::Module) = parentmodule(m) === m ? m : moduleroot(parentmodule(m))

"The names of the modules from the root down to `m`, as a tuple."
fullname(m::Module) = parentmodule(m) === m ? (nameof(m),) : (fullname(parentmodule(m))..., nameof(m))

"""
    names(m::Module; all=false, imported=false)

The names that `m` exports, or with `all` those that it defines, sorted. `Main` counts as exporting all it defines.
"""
function names(m::Module; all::Bool=false, imported::Bool=false)
    found = module_names(m, all || imported || m === Main)
    all || filter!(name -> !startswith(String(name), '#'), found)
    imported || filter!(name -> is_exported(m, name) || global_owner(m, name) === m, found)
    return unique!(sort!(push!(found, nameof(m))))
end

"Whether `name` alone, in `from`, means the global that it means in `home`."
isvisible(name::Symbol, home::Module, from::Module) =
    isdefined(home, name) && global_owner(from, name) === global_owner(home, name)

isexported(m::Module, name::Symbol) = is_exported(m, name)
ispublic(m::Module, name::Symbol) = is_exported(m, name)
binding_module(m::Module, name::Symbol) = something(global_owner(m, name), m)
get_binding_type(m::Module, name::Symbol) = global_type(m, name)

function show(io::IO, m::Module)
    parent = parentmodule(m)
    parent === m || (show(io, parent); print(io, '.'))
    show_identifier(io, nameof(m))
end
