# Defining a class: its type, its description, and the demands that its proof left to be settled against its base.

export ClassError

"A rule about classes that was broken where the compiler could not see it, as with a base from another file."
struct ClassError <: Exception
    code::String
    msg::String
    help::String
end

showerror(io::IO, e::ClassError) = print(io, "error[", e.code, "]: ", e.msg, "\nhelp: ", e.help)

# One constructor. `signature` is `Tuple{Type{Result},Parameters...}`. `positional` and `keywords` hold for each
# parameter its name, one of `:required`, `:optional` and `:variadic`, and whether it is dotted. `promise` pairs the
# class with a declared result supertype.
struct ConstructorInfo
    name::Symbol
    function_name::Symbol
    access::Symbol
    is_value::Bool
    signature::Type
    positional::Tuple
    keywords::Tuple
    infers::Bool
    promise::Any
    throws::Bool
    shares::Bool
    base_calls::Tuple
    delegations::Tuple
    # Nothing of the class body stands below it.
    stands_last::Bool
    # With the class body below it, it assigns every field. Only a partial constructor may fail to.
    is_complete::Bool
    # Of an `inherited` one: whether its own body shares `self`, and the fields that it assigns.
    inherited_body::Union{Nothing,Tuple{Bool,Tuple}}
end

# The description in a file from before there were inherited constructors.
ConstructorInfo(description::Vararg{Any,12}) = ConstructorInfo(description..., (), false, false, nothing)

is_dotted(parameter::Tuple) = length(parameter) > 2 && parameter[3]

# What is known of a class and is not needed in a hurry.
mutable struct ClassDetails
    const type::Type
    const base::Union{Nothing,ClassDetails}
    const field_flags::Tuple
    const is_open::Bool
    const is_member::Bool
    # How many of its type parameters are those of the outer class.
    const outer_parameters::Int
    # The compiler's hash of its fields and of the signatures of its constructors.
    const outline::Int
    # Its own, and then those that it inherits.
    const constructors::Vector{ConstructorInfo}
    const selections::IdDict{Any,Any}
end

# The description of the class `C`. `Drops` tells whether it or one of its bases has a `drop` block. In `members`, the
# name of a constructor has `nothing`, or a `Heritage` if the class inherits one of that name.
struct ClassInfo{C,Drops,BaseInfo,Members,IsMember}
    base::BaseInfo
    members::Members
    details::ClassDetails
end

const CLASS_DETAILS = IdDict{Any,ClassDetails}()
const CONST_FIELD_FLAG = 1
const LATE_FIELD_FLAG = 2

# The `ClassInfo` of a class. Each class adds a method.
class_of(::Type) = nothing

class_variables(@nospecialize(T)) = T isa UnionAll ? (type_parts(T)[1], class_variables(type_parts(T)[2])...) : ()

declare_class(home::Module, name::Symbol, @nospecialize(variables::Type), is_open::Bool) =
    declare_type(home, name, class_variables(variables), is_open ? :open : :mutable)

# Finishes and binds the type. Each of `fields` has a name, a type, and whether it is `const` and `late`.
function define_class(@nospecialize(C), is_open::Bool, @nospecialize(super), @nospecialize(owner), fields::Tuple,
                      demands::Tuple, outline::Int=0)
    name = declared_name(C)
    base = base_details(name, super)
    for (need, subject, code, message, help) in demands
        is_met(need, subject, base, fields) || throw(ClassError(code, message, help))
    end
    names, types, flags = Any[], Any[], Any[]
    if base !== nothing
        append!(names, type_field_names(super))
        append!(types, type_field_types(super))
        append!(flags, base.field_flags)
    end
    if base === nothing || !base.is_member
        owner === nothing || (fields = ((:owner, owner, true, false), fields...))
    elseif owner === nothing || !(owner <: fieldtype(base.type, :owner))
        throw(ClassError("owner-required", "`$name` extends a member class, but has no owner of that kind",
                         "declare it inside the same class as its base"))
    end
    for (field, type, is_const, is_late) in fields
        field in names &&
            throw(ClassError("duplicate-member", "`$name` already inherits a field `$field`", "rename one"))
        push!(names, field)
        push!(types, type)
        push!(flags, (is_const ? CONST_FIELD_FLAG : 0) | (is_late ? LATE_FIELD_FLAG : 0))
    end
    base === nothing ? set_supertype(C, super) : set_base_class(C, super)
    set_fields(C, (names...,), (types...,), (flags...,), 0)
    retire_changed_class(declared_module(C), name, base, outline)
    bound = bind_type(declared_module(C), name, C)
    outer_parameters = owner === nothing ? 0 : length(type_parts(owner))
    CLASS_DETAILS[bound] = ClassDetails(bound, base, (flags...,), is_open, owner !== nothing, outer_parameters, outline,
                                        ConstructorInfo[], IdDict{Any,Any}())
    return bound
end

# `bind_type` keeps an old type that has the same fields, and with it the constructors that the class no longer has.
function retire_changed_class(home::Module, name::Symbol, base::Union{Nothing,ClassDetails}, outline::Int)
    (global_owner(home, name) === home && isdefined(home, name) && is_const_global(home, name)) || return nothing
    old = get(CLASS_DETAILS, getglobal(home, name), nothing)
    base_type(details) = details === nothing ? nothing : details.type
    old === nothing || (old.outline == outline && base_type(old.base) === base_type(base)) ||
        replace_const(home, name, Any)
    return nothing
end

function base_details(name::Symbol, @nospecialize(super))
    (super isa DataType && !isabstracttype(super)) || return nothing
    base = get(CLASS_DETAILS, declared_wrapper(super), nothing)
    base !== nothing && base.is_open && return base
    help = base === nothing ? "name an abstract type or an `open` class" : "declare it as `open class $(nameof(super))`"
    throw(ClassError("base-not-open", "`$name` cannot extend `$(nameof(super))`, which is not open", help))
end

function describe_constructors(@nospecialize(C), constructors::Tuple)
    for info in constructors
        if info.promise !== nothing
            result, super = type_parts(unwrap_unionall(info.promise))
            own, declared = type_parts(result)[1], type_parts(super)[1]
            is_kept = declared isa Type && rewrap_unionall(own, info.promise) <: rewrap_unionall(declared, info.promise)
            is_kept ||
                throw(ClassError("bad-result-type", "a constructor of `$(declared_name(C))` cannot give a `$declared`",
                                        "remove the result type, or name a proper supertype"))
        end
        push!(CLASS_DETAILS[C].constructors, info)
    end
    return nothing
end

function bind_class(@nospecialize(C), name::Symbol, has_drop::Bool, own::NamedTuple)
    details = CLASS_DETAILS[C]
    base = details.base === nothing ? nothing : class_of(details.base.type)
    members = base === nothing ? own : merge(inherited_members(base.members), with_heritage(details, own))
    Info = ClassInfo{C,has_drop || class_drops(base),typeof(base),typeof(members),details.is_member}
    replace_const(declared_module(C), name, Info(base, members, details))
    return nothing
end

# A subclass has the static fields and member classes of its base.
function inherited_members(members::NamedTuple)
    names = filter(name -> getfield(members, name) isa Union{StaticField,MemberClass}, keys(members))
    return NamedTuple{names}(map(name -> getfield(members, name), names))
end

class_drops(::ClassInfo{C,Drops}) where {C,Drops} = Drops
class_drops(::Nothing) = false
needs_owner(::ClassInfo{C,D,B,M,IsMember}) where {C,D,B,M,IsMember} = IsMember

function is_met(need::Symbol, @nospecialize(subject), base::Union{Nothing,ClassDetails}, fields::Tuple)
    if need === :optional
        return any(field -> field[1] === subject && field[2] isa Union && Nothing in type_parts(field[2]), fields)
    end
    base === nothing && return !(need in (:base_class, :field, :inherited))
    need === :inherited && return any(call -> !isempty(possible_constructors(bequests(base), call)), subject)
    need === :base_class && return true
    need === :no_base_class && return false
    if subject isa Symbol
        index = fieldindex(base.type, subject, false)
        need === :field && return index > 0
        return index == 0 || (need === :writable && base.field_flags[index] != CONST_FIELD_FLAG)
    end
    public = possible_constructors(base, subject, :public)
    need === :not_sharing && return !any(info -> shares_self(base, info), public)
    need === :not_throwing && return !any(info -> info.throws, public)
    isempty(public) || return true
    is_hidden(access) = !isempty(possible_constructors(base, subject, access))
    return need === :constructor ? is_hidden(:private) || is_hidden(:partial) : !is_hidden(need)
end

function shares_self(class::ClassDetails, info::ConstructorInfo)
    calls_sharing(call) = any(other -> shares_self(class.base, other), possible_constructors(class.base, call, :public))
    return any(delegation_closure(class, info)) do step
        is_adopted(class, step) ? step.inherited_body[1] :
            step.shares || (class.base !== nothing && any(calls_sharing, step.base_calls))
    end
end
