# Functions that run when an object is no longer reachable.

export finalizer, finalize, GC, WeakRef

"""
    finalizer(f, x)

Have `f(x)` called once the mutable object `x` is unreachable, or at exit. Returns `x`.
"""
function finalizer(f, x)
    ismutable(x) || error("objects of type ", typeof(x), " cannot be finalized")
    add_finalizer(f, x)
    return x
end

"Run the finalizers of `x` now, newest first."
function finalize(x)
    finalizers = take_finalizers(x)
    for i in length(finalizers):-1:1
        run_finalizer(finalizers[i], x)
    end
    return nothing
end

function run_finalizer(@nospecialize(f), @nospecialize(x))
    try
        f(x)
    catch exception
        println(stderr, "error in running finalizer: ", repr(exception))
    end
    return nothing
end

global finalizer_holds::Int = 0

# Whether the collector has interrupted the running task to run finalizers.
global is_finalizing::Bool = false

# The VM calls this after a collection that found finalizers to run. With `all`, it runs those of live objects too.
function run_due_finalizers(all::Bool=false)
    finalizer_holds > 0 && !all && return nothing
    was_finalizing = is_finalizing
    global is_finalizing = true
    for (f, x) in take_due_finalizers(all)
        run_finalizer(f, x)
    end
    global is_finalizing = was_finalizing
    return nothing
end

function hold_finalizers(change::Int)
    global finalizer_holds = max(finalizer_holds + change, 0)
    run_due_finalizers()
end

"A reference that does not keep a mutable object alive. Once that is collected, its `value` is `nothing`."
mutable struct WeakRef
    # What the collector knows the object by, or 0 for an immutable value, which is simply held.
    key::Int
    held::Any
    WeakRef(value=nothing) = (key = weak_key(value); new(key, key == 0 ? value : nothing))
end

function getproperty(ref::WeakRef, name::Symbol)
    name === :value || return getfield(ref, name)
    return getfield(ref, :key) == 0 ? getfield(ref, :held) : weak_target(getfield(ref, :key))
end

function setproperty!(ref::WeakRef, name::Symbol, value)
    name === :value || throw(no_such_property(ref, name))
    key = setfield!(ref, :key, weak_key(value))
    setfield!(ref, :held, key == 0 ? value : nothing)
    return value
end

propertynames(::WeakRef) = (:value,)
show(io::IO, ref::WeakRef) = (print(io, "WeakRef("); show(io, ref.value); print(io, ')'))

==(a::WeakRef, b::WeakRef) = isequal(a.value, b.value)
==(a::WeakRef, b) = isequal(a.value, b)
==(a, b::WeakRef) = isequal(a, b.value)
==(::WeakRef, ::Missing) = missing
==(::Missing, ::WeakRef) = missing
hash(ref::WeakRef, h::UInt) = hash(ref.value, h)
