# Finding C libraries, and the symbols in them.

const libm_name = "libopenlibm"

"Folders in which `dlopen` and `ccall` look for a library, before the system's."
const DL_LOAD_PATH = String[]

library_extension() = Sys.isapple() ? "dylib" : "so"

# What a `ccall` of a name calls: an address, or a function of the library. The C library is a name, a function that
# gives one, or `nothing` for the process.
@inline c_name(name::Val, library) = find_target(name, library)
# Specialized code has the address itself if the library is a constant, and otherwise looks where it was last found.
@assume_effects :foldable @inline c_name(name::Val, library::Union{Symbol,String,Nothing}) = find_target(name, library)

@inline function find_target(::Val{name}, library) where {name}
    stand_in = find_stand_in(name)
    return stand_in === nothing ? c_address(Val{name}(), library) : StandIn(stand_in)
end

@inline c_target(target::Union{Ptr,StandIn}) = target
@inline c_target(name::Union{Symbol,AbstractString}) = c_name(Val(Symbol(name)), nothing)
@inline c_target((name,)::Tuple{Any}) = c_target(name)
@inline c_target((name, library)::Tuple{Any,Any}) = c_name(Val(Symbol(name)), library)
c_target(other) = throw(TypeError(:ccall, "first argument not a pointer or valid constant expression", Ptr, other))

# Where a symbol of some name was last found, and all the places where it has been.
mutable struct FoundSymbol
    library::Any
    address::Ptr{Nothing}
    const addresses::IdDict{Any,Ptr{Nothing}}
end

const FOUND_SYMBOLS = FoundSymbol[]
const SYMBOL_NUMBERS = IdDict{Symbol,Int}()

@assume_effects :foldable symbol_number(name::Symbol) =
    get!(() -> length(push!(FOUND_SYMBOLS, FoundSymbol(missing, C_NULL, IdDict()))), SYMBOL_NUMBERS, name)

@inline function c_address(::Val{name}, library) where {name}
    found = FOUND_SYMBOLS[symbol_number(name)]
    found.library === library || invokelatest(find_symbol!, found, name, library)
    # An equal string from elsewhere would be compared byte by byte on every call.
    found.library = library
    return found.address
end

function find_symbol!(found::FoundSymbol, name::Symbol, library)
    can_call_c() || refuse_c("ccall of $name")
    found.address = get!(found.addresses, library) do
        keeping_errno() do
            share_environment()
            library === nothing ? process_function(name) : library_symbol(library_handle(library), name, true)
        end
    end
    return nothing
end

# The specializer looks symbols up at any time, such as between a call that has failed and the reading of its `errno`.
function keeping_errno(work)
    number = Libc.errno()
    try
        return work()
    finally
        Libc.errno(number)
    end
end

refuse_c(what::String) = throw(unsupported(has_addresses() ? "$what on this kind of machine" : "$what in the sandbox"))

function process_function(name::Symbol)
    address = Ptr{Nothing}(process_symbol(String(name)))
    address == C_NULL || return address
    # Julia's process has these libraries, and Newt's may not.
    return library_symbol(library_handle(something(big_number_library(String(name)), "libm")), name, true)
end

const LIBRARY_HANDLES = Dict{String,Ptr{Nothing}}()

library_handle(name::Union{AbstractString,Symbol}) =
    get!(() -> open_library(String(name), system_flags(), true), LIBRARY_HANDLES, String(name))
library_handle(find::Function) = library_handle(find())
library_handle(handle::Ptr) = Ptr{Nothing}(handle)
library_handle(other) = throw(TypeError(:ccall, "", Symbol, other))

# The dynamic linker's own functions are found first, since finding one would change what `dlerror` says.
function linker_function(name::String)
    can_call_c() || refuse_c("opening a C library")
    return Ptr{Nothing}(process_symbol(name))
end

function library_symbol(handle::Ptr, name::Union{Symbol,AbstractString}, must_exist::Bool)
    dlsym, dlerror = linker_function("dlsym"), linker_function("dlerror")
    address = ccall(dlsym, Ptr{Nothing}, (Ptr{Nothing}, Cstring), handle, name)
    reason = ccall(dlerror, Cstring, ())
    (address != C_NULL || reason == C_NULL) && return address
    return must_exist ? error("could not load symbol \"$name\":\n", unsafe_string(reason)) : nothing
end

# The system's numbers for the flags of `dlopen`.
function system_flags(; now::Bool=false, is_global::Bool=false, stays::Bool=false, only_if_loaded::Bool=false,
                      prefers_own::Bool=true)
    own, shared, lasting, loaded, deep = Sys.isapple() ? (4, 8, 128, 16, 0) : (0, 256, 4096, 4, 8)
    return Cint((now ? 2 : 1) | (is_global ? shared : own) | (stays ? lasting : 0) | (only_if_loaded ? loaded : 0) |
                (prefers_own ? deep : 0))
end

# Julia comes with these libraries. A system has them under their plain names only if it has their headers too.
const VERSIONED_LIBRARIES = (
    "libc" => ("libc.so.6",), "libm" => ("libm.so.6",), "libz" => ("libz.so.1",), "libgmp" => ("libgmp.so.10",),
    "libmpfr" => ("libmpfr.so.6",),
    "libopenlibm" => ("libopenlibm.so.4", "libopenlibm.so.3", "libm.so.6", "libm.dylib"),
)

function library_candidates(name::String)
    extension = string('.', library_extension())
    files = endswith(name, extension) || occursin(extension * '.', name) ? [name] : [name, name * extension]
    (isabspath(name) || isempty(DL_LOAD_PATH)) && return files
    return String[filter(isfile, [joinpath(folder, file) for folder in DL_LOAD_PATH for file in files]); files]
end

function open_library(name::String, flags::Cint, must_exist::Bool)
    dlopen, dlerror = linker_function("dlopen"), linker_function("dlerror")
    share_environment()
    function attempt(path::String)
        handle = ccall(dlopen, Ptr{Nothing}, (Cstring, Cint), path, flags)
        return handle == C_NULL ? c_reason(ccall(dlerror, Cstring, ())) : handle
    end
    reason = ""
    for path in library_candidates(name)
        outcome = attempt(path)
        outcome isa Ptr && return outcome
        # A file that is there and cannot be loaded is the likelier cause.
        '/' in path && isfile(path) && return must_exist ? library_error(name, outcome) : nothing
        reason = outcome
    end
    for (plain, files) in VERSIONED_LIBRARIES, file in (plain == name ? files : ())
        (outcome = attempt(file)) isa Ptr && return outcome
    end
    return must_exist ? library_error(name, reason) : nothing
end

c_reason(text::Cstring) = text == C_NULL ? "it is not loaded" : unsafe_string(text)
library_error(name::String, reason::String) = error("could not load library \"$name\"\n", reason)
