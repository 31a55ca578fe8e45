# Copies that share nothing mutable with the original.

export deepcopy

"""
    deepcopy(x)

A copy of `x` and of all it refers to. Objects that were one stay one, and cycles are kept. A type can define
`Base.deepcopy_internal(x::T, copies::IdDict)` to be copied in its own way.
"""
deepcopy(x) = isbits(x) ? x : deepcopy_internal(x, IdDict{Any,Any}())::typeof(x)

deepcopy_internal(x::Union{Symbol,String,Type,TypeVar,TypeofVararg,TypeName,Code}, ::IdDict) = x
deepcopy_internal(::Module, ::IdDict) = error("deepcopy of Modules not supported")

function deepcopy_internal(x, copies::IdDict)
    (isbits(x) || (nfields(x) == 0 && !ismutable(x))) && return x
    if ismutable(x)
        is_of_closed_class(x) && return x
        haskey(copies, x) && return copies[x]::typeof(x)
        # The copy is recorded before its fields are copied, since they may lead back to it.
        copied = copies[x] = copy_object(x)
        for i in 1:nfields(x)
            isdefined(x, i) && replace_field(copied, i, deepcopy_internal(getfield(x, i), copies))
        end
        return copied
    end
    fields = Any[]
    for i in 1:nfields(x)
        isdefined(x, i) || break
        push!(fields, deepcopy_internal(getfield(x, i), copies))
    end
    return new_from_tuple(typeof(x), (fields...,))
end

function deepcopy_internal(a::Array, copies::IdDict)
    haskey(copies, a) && return copies[a]::typeof(a)
    copied = copies[a] = copy(a)
    isbitstype(eltype(a)) && return copied
    for i in 1:length(a)
        isassigned(a, i) && (copied[i] = deepcopy_internal(a[i], copies))
    end
    return copied
end

# A copy is held by no task, and none waits for it.
deepcopy_internal(l::Union{ReentrantLock,Threads.SpinLock}, copies::IdDict) = get!(typeof(l), copies, l)::typeof(l)
deepcopy_internal(c::GenericCondition, copies::IdDict) =
    get!(() -> typeof(c)(deepcopy_internal(c.lock, copies)), copies, c)::typeof(c)

# The copies of keys may hash differently, so tables are filled anew.
function deepcopy_internal(table::Union{Dict,IdDict}, copies::IdDict)
    haskey(copies, table) && return copies[table]::typeof(table)
    isbitstype(keytype(table)) && isbitstype(valtype(table)) && return copies[table] = copy(table)
    copied = copies[table] = empty(table)
    for (key, value) in table
        copied[deepcopy_internal(key, copies)] = deepcopy_internal(value, copies)
    end
    return copied
end
