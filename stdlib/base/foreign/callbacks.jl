# Julia functions that C can call.

"What `@cfunction` gives for a closure. C can call it for as long as this object lives."
mutable struct CFunction <: Ref{Nothing}
    ptr::Ptr{Nothing}
    const f::Any
end

unsafe_convert(::Type{Ptr{Nothing}}, callback::CFunction) = callback.ptr

# Takes the arguments as they come from C, and gives the result as C takes it. `types` has a `Val` of each one's type.
struct Callback{R,F,A<:Tuple}
    f::F
    types::A
end

function (callback::Callback{R})(words...) where {R}
    result = callback.f(map(received_as, callback.types, words)...)
    R === Nothing && return nothing
    return is_c_value(R) ? result : lasting_pointer(is_ref_type(R) ? result::eltype(R) : result::R)
end

@inline received_as(::Val{T}, word) where {T} = received(T, word)

function new_callback(f, ::Type{R}, types::Type...) where {R}
    can_call_c() || refuse_c("@cfunction")
    marks = map(Val, types)
    make() = Ptr{Nothing}(callback_new(Callback{R,typeof(f),typeof(marks)}(f, marks), c_type(R), map(c_type, types)...))
    address = make()
    address == C_NULL && (gc_collect(); address = make())
    return address != C_NULL ? address : error("@cfunction: at most 4096 can be in use at once")
end

const LASTING_CALLBACKS = IdDict{Any,Ptr{Nothing}}()

lasting_callback(f, types::Type...) = get!(() -> new_callback(f, types...), LASTING_CALLBACKS, (f, types...))

closure_callback(f, types::Type...) =
    finalizer(callback -> callback_free(UInt(callback.ptr)), CFunction(new_callback(f, types...), f))
