mutable struct Watched
    is_finalized::Base.RefValue{Bool}
end

@noinline watched(flag) = finalizer(it -> it.is_finalized[] = true, Watched(flag))
@noinline after_collection(flag) = (GC.gc(); GC.gc(); flag[])

function returning(flag)
    object = watched(flag)
    GC.@preserve object begin
        return after_collection(flag)
    end
end

function breaking(flag)
    seen = nothing
    while true
        object = watched(flag)
        GC.@preserve object begin
            seen = after_collection(flag)
            break
        end
    end
    return seen
end

macro leave_with(value)
    return :(return $(esc(value)))
end

function returning_in_a_macro(flag)
    object = watched(flag)
    GC.@preserve object @leave_with after_collection(flag)
end

function jumping(flag)
    object = watched(flag)
    GC.@preserve object begin
        seen = after_collection(flag)
        @goto out
    end
    @label out
    return seen
end

function throwing(flag)
    object = watched(flag)
    GC.@preserve object throw(after_collection(flag))
end

function reassigning(flag)
    object = watched(flag)
    GC.@preserve object begin
        object = nothing
        after_collection(flag)
    end
end

function with_a_function_inside(x)
    GC.@preserve x map(x) do y
        return y + 1
    end
end

println(returning(Ref(false)), " ", breaking(Ref(false))) # => false false
println(with_a_function_inside([1, 2])) # => [2, 3]
println(returning_in_a_macro(Ref(false)), " ", jumping(Ref(false))) # => false false
println(try throwing(Ref(false)) catch seen; seen end, " ", reassigning(Ref(false))) # => false false
println(macroexpand(Main, :(GC.@preserve a b f(a))).head) # => gc_preserve
