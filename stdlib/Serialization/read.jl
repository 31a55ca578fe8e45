# Reads what `serialize` wrote, in this release or an earlier one.

export deserialize

struct Undefined end

"""
    deserialize(io or filename)

Reads a value that `serialize` wrote. Its types and named functions must be defined.
"""
deserialize(io::IO) = deserialize(Serializer(io))
deserialize(filename::AbstractString) = open(deserialize, filename)

deserialize(s::AbstractSerializer) = handle_deserialize(s, read(s.io, UInt8))

# A package that reads the first byte itself, to look for an undefined value, goes on from here.
const UNDEFREF_TAG = Int32(TAG_UNDEFINED)
handle_deserialize(s::AbstractSerializer, tag::Int32) = handle_deserialize(s, UInt8(tag))

function handle_deserialize(s::AbstractSerializer, tag::UInt8)
    tag == TAG_PRIMITIVE && return read_bits(s, read(s.io, Bool) ? Int : deserialize(s))
    tag == TAG_SEEN && return earlier_object(s, read(s.io, Int))
    tag == TAG_UNDEFINED && return Undefined()
    tag == TAG_STRING && return read_text(s)
    tag == TAG_SYMBOL && return Symbol(read_text(s))
    tag == TAG_BIG_INTEGER && return parse(BigInt, read_text(s); base=16)
    tag == TAG_TUPLE && return ntuple(_ -> deserialize(s), read(s.io, Int))
    tag == TAG_STRUCT && return read_struct(s, deserialize(s)::DataType)
    tag == OBJECT_TAG && return read_own_form(s, deserialize(s)::DataType)
    tag == TAG_MODULE && return find_module(s, deserialize(s)...)
    tag == TAG_BOTTOM && return Union{}
    tag == TAG_UNION && return Union{deserialize(s),deserialize(s)}
    tag == TAG_UNION_ALL && return UnionAll(deserialize(s), deserialize(s))
    tag == TAG_VARARG && return with_parameters(Vararg, deserialize(s))
    tag in TYPE_TAGS && s.format == 1 && return read_type(s, tag)
    tag > TAG_SHARED_OBJECT && (read_header(s, tag); return deserialize(s))
    # What is left may be referred to later, by the order in which it began.
    number = length(push!(s.objects, nothing))
    tag in TYPE_TAGS && return s.objects[number] = read_type(s, tag)
    tag == TAG_SHARED_OBJECT && return read_shared(s, number, deserialize(s)::DataType)
    tag == TAG_TYPE_VARIABLE && return s.objects[number] = TypeVar(deserialize(s), deserialize(s), deserialize(s))
    tag == TAG_ARRAY && return read_elements!(s, remember!(s, number, Array{deserialize(s)}(undef, deserialize(s))))
    tag == TAG_TABLE && return read_entries!(s, remember!(s, number, (deserialize(s)::Type{<:AbstractDict})()))
    throw(damaged_data())
end

read_own_form(s::AbstractSerializer, T::DataType) = (s.begun = nothing; deserialize(s, T))

read_shared(s::AbstractSerializer, number::Int, T::DataType) =
    read_begun(s, remember!(s, number, Pending(T, Layout(T), nothing)))

function read_begun(s::AbstractSerializer, pending::Pending)
    s.begun = pending
    object = pending.object = deserialize(s, pending.type)
    s.begun = nothing
    return object
end

# Reads the fields of a struct. A program's method for its own type may do otherwise, or `invoke` this one.
function deserialize(s::AbstractSerializer, @nospecialize(T::DataType))
    pending, s.begun = s.begun, nothing
    pending !== nothing && pending.type === T && return read_fields(s, pending)
    return instance(T, Any[deserialize(s) for _ in 1:fieldcount(T)])
end

deserialize(s::AbstractSerializer, ::Type{Regex}) = Regex(deserialize(s)...)
deserialize(s::AbstractSerializer, ::Type{WeakRef}) = WeakRef(deserialize(s))

function deserialize(s::AbstractSerializer, ::Type{Box})
    box = Box(new_from_tuple(Unassigned, ()))
    deserialize_cycle(s, box)
    contents = deserialize(s)
    contents isa Undefined || setfield!(box, 1, contents)
    return box
end

function deserialize(s::AbstractSerializer, ::Type{Task})
    code, state, result, trace = deserialize(s)
    task = Task(something(code, Returns(result)))
    task.state, task.result, task.backtrace = state, result, trace
    return task
end

# Gives `object` the number that `serialize_cycle` gave it.
function deserialize_cycle(s::AbstractSerializer, @nospecialize(object))
    pending, s.begun = s.begun, nothing
    pending !== nothing && pending.type === typeof(object) ? (pending.object = object) : push!(s.objects, object)
    return nothing
end

remember!(s::AbstractSerializer, number::Int, object) = s.objects[number] = object

damaged_data() = ArgumentError("the data is damaged, or was not serialized by Newt")

function read_header(s::AbstractSerializer, first_byte::UInt8)
    header = String([first_byte; read(s.io, ncodeunits(HEADER) - 1)])
    startswith(header, JULIA_HEADER) &&
        throw(ArgumentError("the data was serialized by Julia, whose format Newt cannot read"))
    format = header == HEADER ? tryparse(Int, readline(s.io)) : nothing
    (format === nothing || format < 1) && throw(damaged_data())
    format <= FORMAT || throw(ArgumentError("the data was serialized by a newer Newt, in format $format"))
    start_anew(s, format)
end

function read_text(s::AbstractSerializer)
    n = read(s.io, Int)
    n >= 0 || throw(damaged_data())
    bytes = read(s.io, n)
    return length(bytes) == n ? String(bytes) : throw(EOFError())
end

read_bits(s::AbstractSerializer, T::Type) = load_plain(T, read!(s.io, Vector{UInt8}(undef, sizeof(T))), 0)
read_bits(s::AbstractSerializer, T::Type{<:Base.BitInteger}) = read(s.io, T)

function read_type(s::AbstractSerializer, tag::UInt8)
    tag == TAG_CLOSURE_TYPE && return read_closure_type(s)
    owner, name = deserialize(s), deserialize(s)
    if tag == TAG_FUNCTION_TYPE
        # Julia looks for the function's type, and names that.
        return isdefined(owner, name) ? typeof(getglobal(owner, name)) : throw(UndefVarError(Symbol('#', name)))
    end
    if tag == TAG_ANONYMOUS_TYPE
        f = getglobal(owner, name)
        f isa Function && any(origin(f) .== deserialize(s)) && return typeof(f)
        throw(ArgumentError("`$name` no longer holds the anonymous function that was serialized"))
    end
    return with_parameters(s.format == 1 ? format_1_type(owner, name) : getglobal(owner, name), deserialize(s))
end

with_parameters(T, parameters::Tuple) = isempty(parameters) && T !== Tuple ? T : T{parameters...}

function find_module(s::AbstractSerializer, root::Symbol, path::Symbol...)
    start = root === :Main ? Main : isdefined(Main, root) ? getglobal(Main, root) : nothing
    start isa Module || (start = find_root_module(root))
    return foldl(getglobal, path; init=start isa Module ? start : missing_package(s, root))
end

missing_package(::AbstractSerializer, name::Symbol) = throw(KeyError(name))

function read_elements!(s::AbstractSerializer, array::Array{T}) where {T}
    is_written_whole(T, s.format) && return read!(s.io, array)
    for i in eachindex(array)
        element = T === Char ? read_bits(s, T) : deserialize(s)
        element isa Undefined || (array[i] = element)
    end
    return array
end

function read_entries!(s::AbstractSerializer, table::AbstractDict)
    count = deserialize(s)::Int
    sizehint!(table, count)
    for _ in 1:count
        key = deserialize(s)
        table[key] = deserialize(s)
    end
    return table
end

function read_struct(s::AbstractSerializer, T::DataType)
    layout = get!(() -> s.format == 1 ? format_1_layout(T) : Layout(read(s.io, Bool), deserialize(s)), s.layouts, T)
    pending = Pending(T, layout, nothing)
    layout.is_mutable && push!(s.objects, pending)
    return s.format < 3 ? read_fields(s, pending) : read_begun(s, pending)
end

function read_fields(s::AbstractSerializer, pending::Pending)
    T, layout = pending.type, pending.layout
    fields = Any[deserialize(s) for _ in layout.names]
    is_outdated = s.format == 1 || (s.format == 2 && layout.names != fieldnames(T))
    is_outdated && has_migration(T) && return pending.object = migrate(s, T, layout, (fields...,))
    length(fields) == fieldcount(T) ||
        throw(ArgumentError("$T had the fields $(layout.names) when it was serialized, and has $(fieldnames(T)) now"))
    return pending.object = pending.object === nothing ? instance(T, fields) : with_fields!(pending.object, fields)
end

function instance(T::DataType, fields::Vector{Any})
    unset = findfirst(field -> field isa Undefined, fields)
    unset === nothing && return new_from_tuple(T, (fields...,))
    object = new_from_tuple(T, (fields[1:unset-1]...,))
    return ismutable(object) ? with_fields!(object, fields) : object
end

function with_fields!(@nospecialize(object), fields::Vector{Any})
    for (i, field) in enumerate(fields)
        field isa Undefined || replace_field(object, i, field)
    end
    return object
end

function earlier_object(s::AbstractSerializer, number::Int)
    1 <= number <= length(s.objects) || throw(damaged_data())
    earlier = s.objects[number]
    earlier isa Pending || return earlier
    earlier.object === nothing && (earlier.object = blank_instance(earlier.type))
    return earlier.object
end
