# What `ccall` is lowered to: `c_call(target, result type, fixed, c_argument(type, value)...)`. The arguments after the
# first `fixed` are variadic, and -1 says that the function has no such.

# An argument, with the type that it is declared as.
struct CArgument{T,X}
    x::X
end

@inline c_argument(::Type{T}, x) where {T} = CArgument{T,typeof(x)}(x)
c_argument(T, x) = throw(TypeError(:ccall, "argument type", Type, T))

# Whether C sees the bytes of a `T`. Of any other value it gets the address, which it can only hand back.
@assume_effects :foldable is_c_value(::Type{T}) where {T} =
    isbitstype(T) || (isconcretetype(T) && fieldcount(T) > 0 && all(isbitstype, fieldtypes(T)))

is_ref_type(::Type{Ref{T}}) where {T} = true
is_ref_type(::Type) = false

# The type that crosses to C, or from it.
@inline c_type(::Type{T}) where {T} = T === Union{} ? Nothing : is_c_value(T) ? T : Ptr{Nothing}

# C would look in a SIMD register, which calls do not fill.
@inline check_c_type(::Type{T}) where {T} =
    T !== Union{} && is_llvm_vector(T) ? throw(unsupported("a `ccall` that takes or gives a $T by value")) : nothing

@inline function prepared(argument::CArgument{T}) where {T}
    check_c_type(T)
    is_c_value(T) || is_ref_type(T) || T <: Ptr || return c_argument(Any, addressable(convert(T, argument.x)::T))
    return c_argument(T, cconvert(T, argument.x))
end

@inline function passed(argument::CArgument{T}) where {T}
    x = argument.x
    T === Any && return pointer_from_objref(x)
    x isa Array && !isbitstype(eltype(x)) && throw(unsupported("passing a $(typeof(x)) to C"))
    # A type's own method may give a pointer to anything for this.
    T === Ptr{Nothing} && return T(unsafe_convert(T, x)::Ptr)
    return is_c_value(T) ? unsafe_convert(T, x)::T : unsafe_convert(T, x)::Ptr
end

# The value that C means by `word`, which is declared as a `T`.
@inline received(::Type{T}, word) where {T} = is_c_value(T) ? word : unsafe_pointer_to_objref(word)::T
received(::Type{Union{}}, word) = error("a C function has returned, though its result was declared as `Union{}`")
@inline function received(::Type{Ref{T}}, p) where {T}
    p == C_NULL && throw(UndefRefError())
    isbitstype(T) && return unsafe_load(Ptr{T}(p))
    object = unsafe_pointer_to_objref(p)
    # A reference to what is not mutable is the address of the reference itself.
    return (object isa RefValue{T} || object isa RefValue && !(object isa T) ? object[] : object)::T
end

# Ends the use of what `cconvert` has made.
@inline after_call(x) = keep_alive(x)

@inline function c_call(address::Ptr, ::Type{R}, fixed::Int, arguments::CArgument...) where {R}
    address == C_NULL && throw(UndefRefError())
    check_c_type(R)
    held = map(prepared, arguments)
    word = call_c(UInt(address), c_type(R), fixed, map(passed, held)...)
    result = received(R, word)
    map(argument -> after_call(argument.x), held)
    return result
end

@inline function c_call(target::StandIn, ::Type{R}, fixed::Int, arguments::CArgument...) where {R}
    result = target.f(map(argument -> argument.x, arguments)...)
    keep_alive(arguments)
    return R === Nothing ? nothing : isbitstype(R) && result isa Union{Number,Ptr} ? convert(R, result) : result
end

@inline c_call(target, ::Type{R}, fixed::Int, arguments::CArgument...) where {R} =
    c_call(c_target(target), R, fixed, arguments...)
c_call(target, R, fixed::Int, arguments::CArgument...) = throw(TypeError(:ccall, "return type", Type, R))

function c_global(target, ::Type{T}=Nothing) where {T}
    address = c_target(target)
    return address isa Ptr ? Ptr{T}(address) : throw(unsupported("cglobal of $(nameof(address.f))"))
end

## Stand-ins

struct StandIn{F}
    f::F
end

# Those of `CStandIns` that serve only where C cannot be called.
const C_LIBRARY_STAND_INS = (:memchr, :memcmp, :memcpy, :memmove, :memset, :strlen)

# The function of the library that takes the place of a C function, or `nothing`. It gets the arguments unconverted.
@assume_effects :foldable function find_stand_in(name::Symbol)
    can_call_c() && name in C_LIBRARY_STAND_INS && return nothing
    library = big_number_library(String(name))
    library !== nothing && invokelatest(has_big_number_library, library) && return nothing
    stand_in = any_stand_in(name)
    stand_in === nothing && startswith(String(name), "jl_") && throw(unsupported("ccall of $name"))
    return stand_in
end

function any_stand_in(name::Symbol)
    isdefined(CStandIns, name) && global_owner(CStandIns, name) === CStandIns && return getglobal(CStandIns, name)
    text = String(name)
    startswith(text, "llvm.") && return llvm_stand_in(text)
    endswith(text, "_64_") && return library_module(:LinearAlgebra).LAPACK.routine_stand_in(text)
    startswith(text, "__gmpz_") && return (args...) -> GMP.c_function(chopprefix(text, "__gmpz_"), args...)
    startswith(text, "mpfr_") && return (args...) -> MPFR.c_function(chopprefix(text, "mpfr_"), args...)
    return nothing
end

# What older files have for a `ccall`. They give no types, and so can reach only a stand-in.
function runtime_call(name::Symbol, args...)
    stand_in = any_stand_in(name)
    return stand_in === nothing ? throw(unsupported("ccall of $name from an older .bc file")) : stand_in(args...)
end

byte_pointer(x) = unsafe_convert(Ptr{UInt8}, x)

# The first bytes of what a stand-in was given for a pointer. An object need not stay where it is for that.
argument_bytes(x, count::Integer) =
    x isa RefValue && isbitstype(eltype(x)) ? bytes_slice([x[]], 0, Int(count)) :
    load_bytes(byte_pointer(x), Int(count))
