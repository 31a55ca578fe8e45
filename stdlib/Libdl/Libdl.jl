# Opening C libraries, and finding their symbols.

export DL_LOAD_PATH, RTLD_DEEPBIND, RTLD_FIRST, RTLD_GLOBAL, RTLD_LAZY, RTLD_LOCAL, RTLD_NODELETE, RTLD_NOLOAD, RTLD_NOW
export dlclose, dlext, dllist, dlopen, dlopen_e, dlpath, dlsym, dlsym_e, find_library

import Base: DL_LOAD_PATH

# These are the same on every system.
const RTLD_LOCAL = 0x00000001
const RTLD_GLOBAL = 0x00000002
const RTLD_LAZY = 0x00000004
const RTLD_NOW = 0x00000008
const RTLD_NODELETE = 0x00000010
const RTLD_NOLOAD = 0x00000020
const RTLD_DEEPBIND = 0x00000040
const RTLD_FIRST = 0x00000080

const default_rtld_flags = RTLD_LAZY | RTLD_DEEPBIND

"The extension of a library's file on this system."
const dlext = library_extension()

const LibraryName = Union{AbstractString,Symbol}

"""
    dlopen([f,] name, flags=RTLD_LAZY | RTLD_DEEPBIND; throw_error=true)

The handle of a library, or `nothing` if it cannot be loaded and that is to be no error. The extension may be left out.
With `f`, gives `f(handle)` and closes the library.
"""
function dlopen(name::LibraryName, flags::Integer=default_rtld_flags; throw_error::Bool=true)
    has(flag) = flags & flag != 0
    chosen = system_flags(; now=has(RTLD_NOW), is_global=has(RTLD_GLOBAL), stays=has(RTLD_NODELETE),
                          only_if_loaded=has(RTLD_NOLOAD), prefers_own=has(RTLD_DEEPBIND))
    return open_library(String(name), chosen, throw_error)
end

function dlopen(f::Function, args...; options...)
    handle = dlopen(args...; options...)
    try
        return f(handle)
    finally
        dlclose(handle)
    end
end

dlopen_e(args...) = something(dlopen(args...; throw_error=false), C_NULL)

"The address of a symbol, or `nothing` if the library has none and that is to be no error."
function dlsym(handle::Ptr, name::LibraryName; throw_error::Bool=true)
    handle == C_NULL && throw(ArgumentError("NULL library handle"))
    return library_symbol(handle, name, throw_error)
end

dlsym_e(handle::Ptr, name::LibraryName) = something(dlsym(handle, name; throw_error=false), C_NULL)

dlclose(handle::Ptr) = handle != C_NULL && ccall(:dlclose, Cint, (Ptr{Nothing},), handle) == 0
dlclose(::Nothing) = nothing

"The first of the names that can be loaded, from one of the `folders` or else as `dlopen` finds it. Otherwise `\"\"`."
function find_library(names, folders=String[])
    for name in (names isa LibraryName ? (names,) : names)
        for path in [[joinpath(folder, String(name)) for folder in folders]; String(name)]
            handle = dlopen(path, RTLD_LAZY; throw_error=false)
            handle === nothing || return (dlclose(handle); path)
        end
    end
    return ""
end

## What is loaded

# The start of C's `struct dl_phdr_info`.
struct LoadedObject
    base::Ptr{Nothing}
    name::Cstring
end

add_path(object::LoadedObject, ::Csize_t, paths::Vector{String}) = (push!(paths, unsafe_string(object.name)); Cint(0))

"The paths of the libraries that the process has loaded."
function dllist()
    if Sys.isapple()
        count = ccall(:_dyld_image_count, UInt32, ())
        return String[unsafe_string(ccall(:_dyld_get_image_name, Cstring, (UInt32,), k)) for k in 1:count-1]
    end
    paths = String[]
    visit = lasting_callback(add_path, Cint, Ref{LoadedObject}, Csize_t, Any)
    ccall(:dl_iterate_phdr, Cint, (Ptr{Nothing}, Any), visit, paths)
    return filter!(!isempty, paths)
end

const RTLD_DI_LINKMAP = 2

"The path of a library, by its handle or its name."
function dlpath(handle::Ptr)
    if Sys.islinux()
        handle == C_NULL && throw(ArgumentError("NULL library handle"))
        object = Ref{Ptr{Ptr{UInt8}}}()
        ccall(:dlinfo, Cint, (Ptr{Nothing}, Cint, Ptr{Nothing}), handle, RTLD_DI_LINKMAP, object)
        # A `struct link_map` starts with the library's address and its path.
        return unsafe_string(unsafe_load(object[], 2))
    end
    paths = dllist()
    found = findfirst(path -> dlopen(==(handle), path, RTLD_LAZY | RTLD_NOLOAD; throw_error=false), paths)
    return found === nothing ? throw(ArgumentError("$handle is not the handle of a library")) : paths[found]
end

dlpath(name::LibraryName) = dlopen(dlpath, name)
