# Inherited constructors. A subclass lists its base's description of each among its own, and runs the base's code.
# The checks are those that the compiler's `class/inheritance.rs` makes where the base is in sight.

# The `Construction` of an inherited constructor that builds the subclass `C`. `mark` is its bit in `delegators`.
struct Inheriting{C,Inner}
    construction::Inner
    mark::Int
end

# Stands in for the function that holds the code of an inherited constructor, when that builds a `C`.
struct InheritedCode{C,F}
    run::F
    mark::Int
end

# The constructors of one name that a class inherits from `home`. `Marks` has the mark for each constructor of `home`,
# or 0 if the class does not have it. `home` is `nothing` if only a selection can tell them from their overloads.
struct Heritage{Marks,Home}
    home::Home
end

@inline inherited_code(::Type{C}, run::F, mark::Int) where {C,F} = InheritedCode{C,F}(run, mark)
@inline inheriting(code::InheritedCode{C}, inner::Inner) where {C,Inner} = Inheriting{C,Inner}(inner, code.mark)

@inline (code::InheritedCode)(number::Val, self, construction, arguments...) =
    code.run(number, self, inheriting(code, construction), arguments...)
@inline kwcall(keywords::NamedTuple, code::InheritedCode, number::Val, self, construction, arguments...) =
    kwcall(keywords, code.run, number, self, inheriting(code, construction), arguments...)

@inline heir_initializer(::Inheriting{C}, ::Val{Name}) where {C,Name} = Initializer{C,Name,true}()

# The target runs the whole body of the subclass. The variables of the body of `home` are kept for when that runs.
@inline function heir_delegation(caller::Inheriting, home::ClassInfo, locals, name::Symbol)
    inner = caller.construction
    return keeping(delegation(inner, Val{nothing}(), inner.locals, caller.mark, name), home, locals)
end

class_locals(caller::Inheriting, count::Int, home::ClassInfo) =
    class_locals(base_construction(caller.construction), count, home)
unwind_construction(caller::Inheriting, self) = unwind_construction(caller.construction, self)

@inline plan_inherited_call(member, class::ClassInfo, name::Val, ::Type, ::Tuple, ::NamedTuple) = nothing

@inline function plan_inherited_call(heritage::Heritage{Marks,<:ClassInfo}, ::ClassInfo{C}, name::Val, ::Type{T},
                                     arguments::Tuple, keywords::NamedTuple) where {Marks,C,T}
    plan = T isa DataType ? plan_own_call(heritage.home, name, Val{:public}(), T, arguments, keywords) : nothing
    plan === nothing && return nothing
    run, number, _, names, converted = plan
    mark = mark_at(Marks, number)
    return mark === 0 ? nothing : (inherited_code(C, run, mark), number, T, names, converted)
end

@inline mark_at(marks::Tuple, ::Val{Number}) where {Number} = getfield(marks, Number)

# The class that declares the constructor.
declaring_class(info::ConstructorInfo) = declared_wrapper(type_parts(type_parts(unwrap_unionall(info.signature))[1])[1])

is_adopted(class::ClassDetails, info::ConstructorInfo) =
    info.inherited_body !== nothing && declaring_class(info) !== class.type

# The supertype of `T` that is an instance of the class `C`.
as_ancestor(@nospecialize(T), @nospecialize(C)) = declared_wrapper(T) === C ? T : as_ancestor(supertype(T), C)

# What a constructor of the class `home` sees of `T`. Type parameters that `T` leaves open are for it to infer.
function as_built_by(@nospecialize(home), @nospecialize(T))
    declared_wrapper(T) === home && return T
    above = as_ancestor(unwrap_unionall(T), home)
    return has_free_typevars(above) ? home : above
end

# The low half of the bits belongs to the class's own constructors.
inherited_mark(number::Int) = 1 << (32 + number % 32)

# The function that holds the code of constructor `number` of the class, and the number that it has there.
function constructor_code(class::ClassDetails, number::Int)
    info = class.constructors[number]
    home = CLASS_DETAILS[declaring_class(info)]
    run = getglobal(declared_module(home.type), info.function_name)
    home === class && return run, Val(number)
    return inherited_code(class.type, run, inherited_mark(number)), Val(findfirst(==(info), home.constructors))
end

# The inherited constructors that this class and those above it declare, the nearest first.
function bequests(class::Union{Nothing,ClassDetails})
    class === nothing && return ConstructorInfo[]
    own = filter(info -> info.inherited_body !== nothing && !is_adopted(class, info), class.constructors)
    return append!(own, bequests(class.base))
end

# The types of the parameters when the constructor builds a `C`, in a form that can be compared with another's.
function parameter_types(info::ConstructorInfo, @nospecialize(C))
    body = unwrap_unionall(C)
    signature = with_class_parameters(info.signature, as_ancestor(body, declaring_class(info)))
    parameters = tail(type_parts(unwrap_unionall(signature)))
    return rewrap_unionall(rewrap_unionall(Tuple{Val{body},parameters...}, signature), C)
end

function inherit_constructors(@nospecialize(C), is_closed::Bool)
    class = CLASS_DETAILS[C]
    own = length(class.constructors)
    for info in bequests(class.base)
        overloads = filter(other -> other.name === info.name, class.constructors)
        any(other -> parameter_types(other, C) == parameter_types(info, C), overloads) && continue
        foreach(other -> check_overloads(class, other, info), overloads)
        push!(class.constructors, info)
    end
    length(class.constructors) == own && return nothing
    foreach(info -> check_delegations(class, info), class.constructors)
    check_cycles(class)
    is_closed && refuse_inherited("bad-enumeration", class, class.constructors[end],
                                  "could build further instances of a closed class", "remove the `of` list")
    return nothing
end

refuse_inherited(code::String, class::ClassDetails, info::ConstructorInfo, what::String, help::String) =
    throw(ClassError(code, "`$(constructor_title(declared_name(class.type), info.name))` $what", help))

function check_overloads(class::ClassDetails, own::ConstructorInfo, inherited::ConstructorInfo)
    refuse(code, what) = refuse_inherited(code, class, own, what, "rename the one in `$(declared_name(class.type))`")
    is_default(info) = all(parameter -> parameter[2] !== :required, (info.positional..., info.keywords...))
    own.access === :partial && refuse("partial-constructor", "names both a partial and an inherited constructor")
    own.is_value && refuse("duplicate-constructor", "names both a value and an inherited constructor")
    is_default(own) && is_default(inherited) &&
        refuse("duplicate-default", "has two constructors that can be called with no arguments; one is inherited")
end

delegation_targets(class::ClassDetails, call::Tuple) = possible_constructors(class.constructors, call)

# The constructor, and all those of its class that it could lead to.
function delegation_closure(class::ClassDetails, info::ConstructorInfo)
    reached = [info]
    for caller in reached, call in caller.delegations, target in delegation_targets(class, call)
        target in reached || push!(reached, target)
    end
    return reached
end

# The compiler has proved each call from one of the class's own constructors to another.
function check_delegations(class::ClassDetails, caller::ConstructorInfo)
    refuse(code, what, help) = refuse_inherited(code, class, caller, what, help)
    replace_it = "or replace it by declaring it in `$(declared_name(class.type))`"
    is_inherited = is_adopted(class, caller)
    for call in caller.delegations
        targets, title = delegation_targets(class, call), constructor_title(declared_name(class.type), call[1])
        is_inherited && all(==(caller), targets) &&
            refuse("cannot-inherit", "cannot be inherited from `$(declared_name(declaring_class(caller)))`: it " *
                   "delegates, and no constructor `$title` takes its arguments", "add one that does, $replace_it")
        for target in targets
            is_inherited || is_adopted(class, target) || continue
            is_inherited || caller.stands_last ||
                refuse("forward-delegation", "delegates to the inherited `$title`, which stands below the class body",
                       "move it to the end of the class")
            target.is_complete || refuse("field-unassigned", "can finish without assigning all fields",
                                         "assign them in the partial constructor `$title`, $replace_it")
            target.throws && !caller.throws && !caller.is_value &&
                refuse("undeclared-throw", "can throw through `$title`, but is not marked `throws`",
                       "add `throws` after its parameters" * (is_inherited ? ", $replace_it" : ""))
        end
    end
    for field in (is_inherited ? caller.inherited_body[2] : ())
        is_met(:writable, field, class, ()) ||
            refuse("const-reassigned", "assigns the `const` field `$field` after the base call has done so",
                   "pass the value to `self.new`, $replace_it")
    end
end

# Refuses a constructor with a call from which no choice of overloads leads to an end.
function check_cycles(class::ClassDetails)
    trapped = copy(class.constructors)
    is_trapped(targets) = !isempty(targets) && all(in(trapped), targets)
    is_free(info) = !any(call -> is_trapped(delegation_targets(class, call)), info.delegations)
    while (free = findfirst(is_free, trapped)) !== nothing
        deleteat!(trapped, free)
    end
    isempty(trapped) || refuse_inherited("delegation-cycle", class, trapped[1], "delegates to itself",
                                         "let one of the constructors on the way assign the fields")
end

function have_common_arity(a::ConstructorInfo, b::ConstructorInfo)
    fewest(info) = count(parameter -> parameter[2] === :required, info.positional)
    takes(info, n) = n <= length(info.positional) || any(parameter -> parameter[2] === :variadic, info.positional)
    return takes(a, fewest(b)) && takes(b, fewest(a))
end

# Whether a call could suit two constructors of this name that different classes declare.
function has_inherited_rival(@nospecialize(C), name::Symbol)
    class = CLASS_DETAILS[C]
    for a in class.constructors
        a.name === name && is_adopted(class, a) || continue
        is_rival(b) = b.name === name && declaring_class(b) !== declaring_class(a) && have_common_arity(a, b)
        any(is_rival, class.constructors) && return true
    end
    return false
end

# The class's own members, and a `Heritage` for each name of a constructor that it inherits.
function with_heritage(class::ClassDetails, members::NamedTuple)
    for info in class.constructors
        is_adopted(class, info) || continue
        member = get(members, info.name, nothing)
        member isa Union{StaticField,MemberClass} &&
            refuse_inherited("duplicate-member", class, info, "is both a member and an inherited constructor",
                             "rename the member")
        member === nothing && (members = merge(members, (info.name => heritage_of(class, info),)))
    end
    return members
end

function heritage_of(class::ClassDetails, info::ConstructorInfo)
    has_inherited_rival(class.type, info.name) && return Heritage{(),Nothing}(nothing)
    home = class_of(declaring_class(info))
    numbers = (findfirst(==(other), class.constructors) for other in home.details.constructors)
    return Heritage{Tuple(number === nothing ? 0 : inherited_mark(number) for number in numbers),typeof(home)}(home)
end
