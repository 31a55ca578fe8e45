# Writes values to a stream, for `deserialize` to read back.

export serialize

"""
    serialize(io or filename, value)

Writes `value` and everything that it refers to. Shared and circular references are kept. A named function or type is
written as its name, and an anonymous or local function with its code and what it has captured.

A type can have a form of its own: `serialize(s::AbstractSerializer, x::T)` calls `serialize_type(s, T)` and then writes
the parts, which `deserialize(s::AbstractSerializer, ::Type{T})` reads.
"""
function serialize(io::IO, value)
    s = Serializer(io)
    writeheader(s)
    serialize(s, value)
    return nothing
end

# A value that is refused must not cost the file that was there.
function serialize(filename::AbstractString, value)
    buffer = IOBuffer()
    serialize(buffer, value)
    write(filename, seekstart(buffer))
    return nothing
end

serialize(s::AbstractSerializer, @nospecialize(value)) = (write_value(s, value); nothing)

"Writes what tells `deserialize` the format of the values that follow."
function writeheader(s::AbstractSerializer)
    start_anew(s, FORMAT)
    print(s.io, HEADER, FORMAT, '\n')
end

writetag(io::IO, tag::Integer) = write(io, UInt8(tag))
serialize_type(s::AbstractSerializer, T::DataType, is_shared::Bool=false) =
    write_tagged(s, is_shared ? TAG_SHARED_OBJECT : OBJECT_TAG, T)
serialize_any(s::AbstractSerializer, @nospecialize(value)) = (write_value(s, value); nothing)

# Writes a reference if `object` was written before, and says so; otherwise gives it the next number.
function serialize_cycle(s::AbstractSerializer, @nospecialize(object))
    number = get(s.numbers, object, 0)
    number > 0 ? write(s.io, TAG_SEEN, number) : (s.numbers[object] = length(s.numbers) + 1)
    return number > 0
end

serialize_cycle_header(s::AbstractSerializer, @nospecialize(object)) =
    serialize_cycle(s, object) || (serialize_type(s, typeof(object), true); false)

# A captured variable, which may have no value yet.
function serialize(s::AbstractSerializer, box::Box)
    serialize_cycle_header(s, box) && return nothing
    is_set = isdefined(box, 1) && !(getfield(box, 1) isa Unassigned)
    is_set ? serialize(s, getfield(box, 1)) : write(s.io, TAG_UNDEFINED)
    return nothing
end

# A compiled pattern belongs to the process.
function serialize(s::AbstractSerializer, regex::Regex)
    serialize_type(s, Regex)
    serialize(s, (regex.pattern, regex.compile_options, regex.match_options))
end

# Neither the rest of the string nor an address is of use to the reader.
serialize(s::AbstractSerializer, text::SubString{String}) = (write_value(s, SubString(String(text))); nothing)
serialize(s::AbstractSerializer, pointer::Ptr) = (write_value(s, typeof(pointer)(0)); nothing)

# In another process the handle would be that of another stream, so these arrive closed.
serialize(s::AbstractSerializer, io::IOStream) = serialize_any(s, io.handle > 2 ? IOStream(-1, io.name, -1) : io)
serialize(s::AbstractSerializer, ::Base.Link) = serialize_any(s, (link = Base.Link(); release!(link); link))

serialize(s::AbstractSerializer, ref::WeakRef) = (serialize_type(s, WeakRef); serialize(s, ref.value))

function serialize(s::AbstractSerializer, task::Task)
    istaskstarted(task) && !istaskdone(task) && error("cannot serialize a running Task")
    serialize_type(s, Task)
    trace = task.backtrace === nothing ? nothing : portable_trace(task.backtrace)
    serialize(s, (istaskdone(task) ? nothing : task.code, task.state, task.result, trace))
end

serialize(s::AbstractSerializer, e::CapturedException) =
    serialize_any(s, CapturedException(e.ex, portable_trace(e.processed_bt)))

# The frames as text, since the reader may lack the types and modules that they mention.
function portable_trace(trace::AbstractVector)
    frames = stacktrace(filter(!is_loader_frame, first(trace, MOST_FRAMES_SHOWN)))
    return Any[StackFrame(Symbol(sprint(show_frame_call, frame)), frame.file, frame.line, frame.inlined,
                          frame.mod === nothing ? nothing : Symbol(frame.mod), nothing) for frame in frames]
end

write_tagged(s::AbstractSerializer, tag::UInt8, parts...) = (write(s.io, tag); foreach(x -> serialize(s, x), parts))
write_text(s::AbstractSerializer, tag::UInt8, text::String) = write(s.io, tag, ncodeunits(text), text)
write_bits(s::AbstractSerializer, x) = write(s.io, Base.stored_bytes(x))
write_bits(s::AbstractSerializer, x::Base.BitInteger) = write(s.io, x)

write_value(s::AbstractSerializer, text::String) = write_text(s, TAG_STRING, text)
write_value(s::AbstractSerializer, name::Symbol) = write_text(s, TAG_SYMBOL, String(name))
write_value(s::AbstractSerializer, n::BigInt) = write_text(s, TAG_BIG_INTEGER, string(n; base=16))
write_value(s::AbstractSerializer, m::Module) = write_tagged(s, TAG_MODULE, fullname(m))
write_value(s::AbstractSerializer, t::Tuple) = (write(s.io, TAG_TUPLE, length(t)); foreach(x -> serialize(s, x), t))
write_value(s::AbstractSerializer, ::Code) = throw(unsupported("serializing code that is no method"))
write_value(s::AbstractSerializer, v::TypeofVararg) = write_tagged(s, TAG_VARARG, type_parts(v))

function write_value(s::AbstractSerializer, variable::TypeVar)
    serialize_cycle(s, variable) || write_tagged(s, TAG_TYPE_VARIABLE, variable.name, variable.lb, variable.ub)
end

function write_value(s::AbstractSerializer, @nospecialize(T::Type))
    T === Union{} && return write(s.io, TAG_BOTTOM)
    T isa Union && return write_tagged(s, TAG_UNION, T.a, T.b)
    T isa UnionAll && return write_tagged(s, TAG_UNION_ALL, T.var, T.body)
    serialize_cycle(s, T) && return nothing
    is_closure_type(T) && return write_closure_type(s, T)
    owner, function_name = parentmodule(T), declared_function(T)
    function_name === nothing || return write_tagged(s, TAG_FUNCTION_TYPE, owner, function_name)
    isdefined(owner, nameof(T)) || throw(unsupported("serializing a type that has no global name"))
    write_tagged(s, TAG_DATA_TYPE, owner, nameof(T), (T.parameters...,))
end

function write_value(s::AbstractSerializer, array::Array{T}) where {T}
    serialize_cycle(s, array) && return nothing
    write_tagged(s, TAG_ARRAY, T, size(array))
    is_written_whole(T, FORMAT) && return write(s.io, array)
    for i in eachindex(array)
        if T === Char
            write_bits(s, array[i])
        else
            isassigned(array, i) ? serialize(s, array[i]) : write(s.io, TAG_UNDEFINED)
        end
    end
end

# Hashes may differ in the process that reads, so a table is written as its entries.
function write_value(s::AbstractSerializer, table::Union{Dict,IdDict,WeakKeyDict})
    serialize_cycle(s, table) && return nothing
    write_tagged(s, TAG_TABLE, typeof(table), length(table))
    for (key, value) in table
        serialize(s, key)
        serialize(s, value)
    end
end

function write_value(s::AbstractSerializer, @nospecialize(x))
    T = typeof(x)
    if isprimitivetype(T)
        write(s.io, TAG_PRIMITIVE, T === Int)
        T === Int || serialize(s, T)
        return write_bits(s, x)
    end
    ismutable(x) && haskey(s.numbers, x) && return serialize_cycle(s, x)
    write_tagged(s, TAG_STRUCT, T)
    if !haskey(s.layouts, T)
        layout = s.layouts[T] = Layout(T)
        write(s.io, layout.is_mutable)
        serialize(s, layout.names)
    end
    ismutable(x) && serialize_cycle(s, x)
    for i in 1:nfields(x)
        isdefined(x, i) ? serialize(s, getfield(x, i)) : write(s.io, TAG_UNDEFINED)
    end
end
