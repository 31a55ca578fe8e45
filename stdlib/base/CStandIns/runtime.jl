# The functions of Julia's own runtime that a `ccall` can name. This module is the whole list of them, so it defines
# nothing else. Each gets its arguments as they were written, not converted.

## Arrays

jl_arrayunset(A::Array, offset::Integer) = array_unset(A, Int(offset) + 1)
jl_array_isassigned(A::Array, offset::Integer) = Int32(array_isassigned(A, Int(offset) + 1))
jl_array_grow_end(v::Vector, count::Integer) = array_resize(v, length(v) + Int(count))
jl_array_del_end(v::Vector, count::Integer) = array_resize(v, length(v) - Int(count))
jl_array_grow_beg(v::Vector, count::Integer) = array_grow_front(v, Int(count))
jl_array_del_beg(v::Vector, count::Integer) = array_delete_front(v, Int(count))
jl_array_del_at(v::Vector, offset::Integer, count::Integer) = deleteat!(v, Int(offset) .+ (1:Int(count)))

function jl_array_grow_at(v::Vector, offset::Integer, count::Integer)
    first, moved = Int(offset) + 1, length(v) - Int(offset)
    jl_array_grow_end(v, count)
    copyto!(v, first + Int(count), v, first, moved)
    foreach(i -> array_unset(v, i), first:first+Int(count)-1)
    return nothing
end

jl_array_sizehint(v::Vector, count::Integer) = sizehint!(v, count)
jl_array_copy(A::Array) = copy(A)
jl_array_ptr(A::Array) = pointer(A)
jl_reshape_array(::Type, A::Array, dims::Tuple) = reshape(A, dims)

## Strings and symbols

jl_array_to_string(bytes::Vector{UInt8}) = String(bytes)
jl_string_to_array(s::String) = unsafe_wrap(Vector{UInt8}, s)
jl_pchar_to_string(text, count::Integer) = String(argument_bytes(text, count))
jl_cstr_to_string(text) = unsafe_string(byte_pointer(text))
jl_symbol_n(text, count::Integer) = Symbol(jl_pchar_to_string(text, count))
jl_symbol(text) = Symbol(jl_cstr_to_string(text))

# 1 for ASCII, 2 for other valid UTF-8, and 0 for the rest.
u8_isvalid(text, count::Integer) = (s = jl_pchar_to_string(text, count); isascii(s) ? 1 : isvalid(s) ? 2 : 0)

jl_strtod_c(text, rest) = ccall(:strtod, Cdouble, (Ptr{UInt8}, Ptr{Ptr{UInt8}}), text, rest)
jl_strtof_c(text, rest) = ccall(:strtof, Cfloat, (Ptr{UInt8}, Ptr{Ptr{UInt8}}), text, rest)

# The two halves of normalizing: to code points, each through `custom` first, and back to UTF-8 in the same buffer.
function utf8proc_decompose_custom(text, count::Integer, buffer, room::Integer, options::Integer, custom::Ptr, data::Ptr)
    customized(c::Char) = custom == C_NULL ? c : Char(ccall(custom, UInt32, (UInt32, Ptr{Nothing}), c, data))
    form = Base.Unicode.normal_form(options & ~Base.Unicode.UTF8PROC_COMPOSE)
    points = UInt32.(collect(Base.Unicode.normalize(map(customized, jl_pchar_to_string(text, count)), form)))
    length(points) <= room && store_bytes(byte_pointer(buffer), collect(reinterpret(UInt8, points)))
    return length(points)
end

function utf8proc_reencode(buffer, count::Integer, options::Integer)
    text = String(Char.(reinterpret(UInt32, argument_bytes(buffer, 4 * count))))
    bytes = Vector{UInt8}(Base.Unicode.normalize(text, Base.Unicode.normal_form(options)))
    store_bytes(byte_pointer(buffer), bytes)
    return length(bytes)
end

# The hash of a string is this, with `Base.memhash_seed` added to the seed before and the sum to the result after.
function memhash_seed(text, count::Integer, seed::Integer)
    bytes = argument_bytes(text, count)
    return bytes_hash(bytes, 0, length(bytes), UInt(seed) - Base.memhash_seed) - UInt(seed)
end

## Objects

jl_object_id(x) = objectid(x)
jl_egal(a, b) = Int32(a === b)
jl_value_ptr(x) = x isa Ptr ? unsafe_pointer_to_objref(x) : lasting_pointer(x)
jl_get_nth_field(x, offset::Integer) = getfield(x, Int(offset) + 1)
jl_set_nth_field(x, offset::Integer, value) = (initialize_field(x, Int(offset) + 1, value); nothing)
jl_new_struct(T::Type, fields...) = new_from_tuple(T, fields)
jl_new_structv(T::Type, fields::Vector, count::Integer) = new_from_tuple(T, Tuple(fields[1:count]))
jl_new_structt(T::Type, fields::Tuple) = new_from_tuple(T, fields)
jl_new_struct_uninit(T::Type) = new_blank(T)

## Code

jl_expand(code, m::Module) = isexpr(code, :lambda) ? CodeInfo(macroexpand(m, code)) : Meta.lower(m, code)

## Types and worlds

jl_type_morespecific(A::Type, B::Type) = Int32(morespecific(A, B))
jl_type_intersection(A::Type, B::Type) = typeintersect(A, B)
jl_intersect_types(A::Type, B::Type) = typeintersect(A, B)
jl_get_tls_world_age() = running_world()
jl_get_world_counter() = newest_world()

## The process

jl_generating_output() = Int32(0)
# The log of what a package has invalidated, which is read only while precompiling.
jl_debug_method_invalidation(on::Integer) = on == 0 ? nothing : Any[]
jl_exit_on_sigint(on) = nothing
jl_getpagesize() = can_call_c() ? Int(ccall(:getpagesize, Cint, ())) : 4096
jl_getallocationgranularity() = jl_getpagesize()
jl_mmap(start, length::Integer, access::Integer, flags::Integer, file, offset::Integer) =
    ccall(:mmap, Ptr{Nothing}, (Ptr{Nothing}, Csize_t, Cint, Cint, Cint, Int64),
          start, length, access, flags, file, offset)
jl_set_task_tid(::Task, thread::Integer) = Int32(thread == 0)
jl_cpu_pause() = nothing
# With one thread, nothing collects while C runs.
jl_gc_safe_enter() = Int8(0)
jl_gc_safe_leave(state::Integer) = nothing
jl_cpu_threads() = Int32(Sys.CPU_THREADS)
jl_hrtime() = time_ns()
jl_errno() = Libc.errno()
jl_set_errno(number::Integer) = Libc.errno(number)
jl_malloc(size::Integer) = Libc.malloc(size)
jl_calloc(count::Integer, size::Integer) = Libc.calloc(count, size)
jl_realloc(p::Ptr, size::Integer) = Libc.realloc(p, size)
jl_free(p::Ptr) = Libc.free(p)
jl_has_so_reuseport() = Int32(0)
uv_tcp_keepalive(handle::Ptr, enable::Integer, seconds::Integer) = Base.keep_link_alive(handle, enable != 0, seconds)
