# What `Name.member` gives: constructors, the instances of value constructors, static fields and member classes.

mutable struct StaticField{T}
    const is_const::Bool
    is_assigned::Bool
    value::T
    StaticField(::Type{T}, is_const::Bool, is_optional::Bool) where {T} =
        is_optional ? new{T}(is_const, true, nothing) : new{T}(is_const, false)
end

struct MemberClass{M} end

# The instance of a value constructor for one type and one owner.
mutable struct LazyInstance{C}
    instance::Union{Nothing,C}
    # The task that is running the constructor.
    builder::Any
end

# A value constructor. `others` has its instances by type, if the class has type parameters.
struct ClassValue{C}
    number::Int
    is_private::Bool
    only::LazyInstance{C}
    others::IdDict{Any,LazyInstance{C}}
end

function ClassValue(::Type{C}, number::Int) where {C}
    is_private = CLASS_DETAILS[C].constructors[number].access === :private
    return ClassValue{C}(number, is_private, LazyInstance{C}(nothing, nothing), IdDict{Any,LazyInstance{C}}())
end

@inline function class_property(class::ClassInfo, ::Type{T}, name::Symbol) where {T}
    members = getfield(class, :members)
    isdefined(members, name) || return other_class_property(T, name)
    return member_value(getfield(members, name), T, nothing, Val{name}(), Val{false}())
end

function other_class_property(@nospecialize(T::Type), name::Symbol)
    (T isa Union || name in propertynames(T)) && return type_property(T, name)
    throw(ErrorException("class $T has no constructor or static field $name"))
end

class_member_names(@nospecialize(T::Type)) = class_of(T) === nothing ? () : keys(class_of(T).members)

@inline function instance_property(class::ClassInfo, instance, name::Symbol)
    members = getfield(class, :members)
    member = isdefined(members, name) ? getfield(members, name) : nothing
    return member isa MemberClass ? with_owner(member, instance) : getfield(instance, name)
end

@inline with_owner(::Union{MemberClass{M},Type{M}}, owner::Owner) where {M,Owner} =
    ClassConstructor{owned_type(M, owner),:new,false,Owner}(owner)

# A member of a class with type parameters adds a method, which gives it those of its owner.
@inline owned_type(::Type{M}, owner) where {M} = M

# `x.Name{P}` is `rebound(x.Name, unbound(x.Name){P})`, so that a member class keeps its owner as it gets parameters.
@inline unbound(head) = head
@inline unbound(::ClassConstructor{T,:new}) where {T} = T
@inline rebound(head, applied) = applied
@inline rebound(head::ClassConstructor{T,:new,Inside,Owner}, ::Type{Applied}) where {T,Inside,Owner,Applied} =
    ClassConstructor{Applied,:new,Inside,Owner}(getfield(head, :owner))

@inline function getproperty(constructor::ClassConstructor{T,:new}, name::Symbol) where {T}
    members = getfield(class_of(T), :members)
    isdefined(members, name) || throw(ErrorException("class $(nameof(T)) has no constructor $name"))
    return member_value(getfield(members, name), T, getfield(constructor, :owner), Val{name}(), Val{false}())
end

@inline private_member(::Type{T}, name::Val{Name}) where {T,Name} =
    member_value(getfield(getfield(class_of(T), :members), Name), T, nothing, name, Val{true}())
@inline private_member(constructor::ClassConstructor{T}, name::Val{Name}) where {T,Name} =
    member_value(getfield(getfield(class_of(T), :members), Name), T, getfield(constructor, :owner), name, Val{true}())

@inline member_value(::Union{Nothing,Heritage}, ::Type{T}, owner::Owner, ::Val{Name},
                     ::Val{Inside}) where {T,Owner,Name,Inside} = ClassConstructor{T,Name,Inside,Owner}(owner)
@inline member_value(::MemberClass{M}, ::Type, owner, ::Val, ::Val) where {M} = M
@inline member_value(field::StaticField, ::Type{T}, owner, ::Val{Name}, ::Val) where {T,Name} =
    field.is_assigned ? field.value : throw(invokelatest(unset_static_error, T, Name))

unset_static_error(@nospecialize(T), name::Symbol) = UndefRefError(Symbol(declared_name(T), '.', name))

@inline function member_value(value::ClassValue{C}, ::Type{T}, owner, ::Val{Name},
                              ::Val{Inside}) where {C,T,Name,Inside}
    value.is_private && !Inside && throw(hidden_constructor_error(T, Name, :private))
    instance = value.only.instance
    return instance === nothing ? invokelatest(first_instance, value, T, owner)::C : instance
end

@inline function set_static(class::ClassInfo{C}, name::Symbol, value) where {C}
    members = getfield(class, :members)
    field = isdefined(members, name) ? getfield(members, name) : nothing
    field isa StaticField || throw(ErrorException("class $(nameof(C)) has no static field $name"))
    field.is_const && field.is_assigned &&
        throw(ErrorException("const static field .$name of class $(nameof(C)) cannot be changed"))
    field.value = value
    field.is_assigned = true
    return value
end

# The instances of a value constructor, by type. Those of a member class are attached to their owner, and die with it.
lazy_instances(value::ClassValue, ::Nothing) = value.others

function lazy_instances(value::ClassValue{C}, @nospecialize(owner)) where {C}
    attachment(owner) === nothing && attach(owner, IdDict{Any,Any}())
    return get!(IdDict{Any,LazyInstance{C}}, attachment(owner), value.only)::IdDict{Any,LazyInstance{C}}
end

function first_instance(value::ClassValue{C}, @nospecialize(T::Type), @nospecialize(owner)) where {C}
    details = CLASS_DETAILS[C]
    info = details.constructors[value.number]
    require_owner(details, owner)
    result = type_parts(type_parts(unwrap_unionall(info.signature))[1])[1]
    T === C && !has_free_typevars(result) && (T = result)
    if T isa UnionAll || !(Tuple{Type{T}} <: info.signature)
        throw(ArgumentError("`$(constructor_title(T, info.name))` needs type parameters that fit `$result`"))
    end
    lazy = T === C && owner === nothing ? value.only :
        get!(() -> LazyInstance{C}(nothing, nothing), lazy_instances(value, owner), T)
    if lazy.builder !== nothing
        lazy.builder === current_task() && throw(ConstructorCycleError(Symbol(constructor_title(T, info.name))))
        await_instance(lazy, Symbol(constructor_title(T, info.name)))
    end
    lazy.instance === nothing || return lazy.instance
    lazy.builder = current_task()
    try
        run = getglobal(declared_module(C), info.function_name)
        return lazy.instance = construct_instance(run, Val(value.number), class_of(C), new_from_tuple(T, ()), owner)
    finally
        lazy.builder = nothing
    end
end

# For each task that waits for a value constructor, the instance that it waits for.
const AWAITED_INSTANCES = IdDict{Any,Any}()

function await_instance(lazy::LazyInstance, name::Symbol)
    task = lazy.builder
    while haskey(AWAITED_INSTANCES, task)
        task = AWAITED_INSTANCES[task].builder
        task === current_task() && throw(ConstructorCycleError(name))
    end
    AWAITED_INSTANCES[current_task()] = lazy
    try
        while lazy.builder !== nothing
            sleep(0.001)
        end
    finally
        delete!(AWAITED_INSTANCES, current_task())
    end
end

# Asks without running the constructor.
@inline function is_instance_of(value::ClassValue{C}, x) where {C}
    x isa C || return false
    (C isa DataType && !needs_owner(class_of(C))) && return x === value.only.instance
    owner = needs_owner(class_of(C)) ? getfield(x, :owner) : nothing
    lazy = get(lazy_instances(value, owner), typeof(x), nothing)
    return lazy !== nothing && lazy.instance === x
end

function show_instance(io::IO, @nospecialize(x))
    for (name, member) in pairs(class_of(typeof(x)).members)
        member isa ClassValue && is_instance_of(member, x) && return print(io, constructor_title(typeof(x), name))
    end
    invoke(show_default, Tuple{IO,Any}, io, x)
end

# A closed class adds a method for the `Val` of its value constructors' names, sorted and joined by `|`.
covers_class(class, names::Val) = false

case_class(holder) = nothing
@inline case_class(::Type{T}) where {T} = class_of(T)
@inline case_class(::ClassConstructor{T,:new}) where {T} = class_of(T)

@inline are_of_class(class) = true
@inline are_of_class(class, holder, others...) =
    typeof(case_class(holder)) === typeof(class) && are_of_class(class, others...)

# Starts a `switch` that has no `else`. The holders are what stands before the names in its cases.
@inline function require_all_cases(names::Val{Names}, holder, others...) where {Names}
    class = case_class(holder)
    (covers_class(class, names) && are_of_class(class, others...)) || throw(coverage_error(Names, (holder, others...)))
    return nothing
end

function coverage_error(joined::Symbol, @nospecialize(holders::Tuple))
    needs_else(reason, help) = ClassError("switch-not-exhaustive", "this `switch` needs an `else`: $reason", help)
    names, class = map(Symbol, split(String(joined), '|')), case_class(holders[1])
    class === nothing && return bad_case_error(holders[1], names[1])
    are_of_class(class, holders...) ||
        return needs_else("its cases come from more than one class", "add an `else` for the other values")
    title = declared_name(class.details.type)
    declared = [info.name for info in class.details.constructors if info.is_value]
    issubset(names, declared) || return bad_case_error(holders[1], setdiff(names, declared)[1])
    covers_class(class, Val(Symbol(join(sort(declared), '|')))) ||
        return needs_else("`$title` is not closed", "add an `else`, or list all its values: `class $title of a | b`")
    uncovered = join(("`$title.$name`" for name in setdiff(declared, names)), ", ")
    return needs_else("it has no case for $uncovered", "add the missing cases, or an `else`")
end

# The tests of `switch`.
@inline function is_class_value(x, ::Type{T}, name::Symbol) where {T}
    class = class_of(T)
    member = class !== nothing && isdefined(class.members, name) ? getfield(class.members, name) : nothing
    member isa ClassValue || throw(bad_case_error(T, name))
    return x isa T && is_instance_of(member, x)
end

is_class_value(x, constructor::ClassConstructor{T,:new}, name::Symbol) where {T} =
    is_class_value(x, T, name) && getfield(x, :owner) === getfield(constructor, :owner)
is_class_value(x, holder, name::Symbol) = throw(bad_case_error(holder, name))

bad_case_error(@nospecialize(holder), name::Symbol) =
    ClassError("bad-case", "`$holder.$name` is not a value constructor", "compare other values with `if` and `==`")

@inline is_literal_case(x, literal) = isequal(x, literal)

no_case_error(@nospecialize(x)) = ArgumentError("no case of the switch matches $(repr(x))")
