# The types of anonymous and local functions. The reader cannot find one by name, so its methods are written with it.
#
# Each gets a random id when it is first written. A process makes one type for an id, however often that arrives, so
# specialized code is kept, and a closure that comes back has the type that it left with.

# What is written of a closure's type. `text` is a serialized value of its own, which a reader that knows the id skips.
struct Definition
    id::UInt128
    text::String
    globals::Vector{Any}  # the modules and names that its code refers to
    fingerprint::UInt     # of its methods, to which a program may add
    world::UInt           # in which `text` can be written again; 0 if it holds values that may change
end

const CLOSURE_TYPES = Dict{UInt128,Type}()
const DEFINITIONS = IdDict{Type,Definition}()
const RECEIVED_IDS = IdDict{Type,UInt128}()

# A closure's signatures mention its own type, so these are met again while they are written.
const BEING_DEFINED = IdDict{Type,UInt128}()

is_closure_type(T::DataType) = declared_function(T) !== nothing && !is_named_function_type(T)

# Tells a serializer which globals the code that it has just written may need.
note_globals(::AbstractSerializer, globals::Vector{Any}) = nothing

function write_closure_type(s::AbstractSerializer, T::DataType)
    wrapper = declared_wrapper(T)
    if haskey(BEING_DEFINED, wrapper)
        write(s.io, TAG_CLOSURE_TYPE, BEING_DEFINED[wrapper], 0)
    else
        (; id, text, globals) = definition_of(wrapper)
        write(s.io, TAG_CLOSURE_TYPE, id, ncodeunits(text), text)
        note_globals(s, globals)
    end
    serialize(s, (T.parameters...,))
end

is_unchanging(value) = !ismutable(value) || value isa Union{Type,Module,String,Symbol,Regex}

function definition_of(wrapper::Type)
    known = get(DEFINITIONS, wrapper, nothing)
    known !== nothing && known.world == newest_world() && return known
    methods = closure_methods(wrapper)
    fingerprint = foldl((h, method) -> hash(method[2][2], h), methods; init=UInt(0))
    id = known === nothing ? get(new_id, RECEIVED_IDS, wrapper) : known.fingerprint == fingerprint ? known.id : new_id()
    body = unwrap_unionall(wrapper)
    names = (parentmodule(body), nameof(body), declared_function(body), fieldnames(body))
    BEING_DEFINED[wrapper] = id
    text = try
        sprint(serialize, names) * sprint(serialize, Any[method[1:3] for method in methods])
    finally
        delete!(BEING_DEFINED, wrapper)
    end
    is_lasting = isempty(BEING_DEFINED) && all(method -> all(is_unchanging, method[2][5]), methods)
    globals = unique(Any[name for method in methods for name in method[4]])
    CLOSURE_TYPES[id] = wrapper
    return DEFINITIONS[wrapper] = Definition(id, text, globals, fingerprint, is_lasting ? newest_world() : 0)
end

new_id() = UInt128(entropy_bits()) << 64 | entropy_bits()

function read_closure_type(s::AbstractSerializer)
    id, text = read(s.io, UInt128), read_text(s)
    wrapper = haskey(CLOSURE_TYPES, id) ? CLOSURE_TYPES[id] : define_closure(id, IOBuffer(text))
    return with_parameters(wrapper, deserialize(s))
end

function define_closure(id::UInt128, text::IO)
    s = Serializer(text)
    wrapper = new_closure_type(deserialize(s)...)
    CLOSURE_TYPES[id] = wrapper
    try
        for (signature, code, captures) in deserialize(s)
            define_method(signature, load_code(code...), captures...)
        end
    catch
        delete!(CLOSURE_TYPES, id)
        rethrow()
    end
    RECEIVED_IDS[wrapper] = id
    return wrapper
end
