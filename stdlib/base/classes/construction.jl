# What runs while an instance of a class is built. With no `drop` block in the class, all of it inlines to nothing.

export Constructor, ConstructorCycleError

"A constructor needed itself to finish: through delegation, or as a value constructor that uses its own value."
struct ConstructorCycleError <: Exception
    constructor::Symbol
end

showerror(io::IO, e::ConstructorCycleError) =
    print(io, "ConstructorCycleError: ", e.constructor, " needs itself to finish")

abstract type AbstractConstructor{T} <: Function end

"""
    Constructor{T}

The abstract type of `Name.name` and `Name.new`, the constructors of a class as values, where `Name <: T`.
"""
const Constructor{T} = AbstractConstructor{<:T}

# The constructors of `T` that have one name. Code inside the class has a view that includes the private ones.
struct ClassConstructor{T,Name,Inside,Owner} <: AbstractConstructor{T}
    owner::Owner
end

# The same for delegation: it is called with the object and a `Construction` before the arguments.
struct Initializer{C,Name,Inside} end

function show(io::IO, constructor::ClassConstructor{T,Name}) where {T,Name}
    show(io, T)
    print(io, '.', Name)
end
show(io::IO, ::MIME{Symbol("text/plain")}, constructor::ClassConstructor) = show(io, constructor)
print(io::IO, constructor::ClassConstructor) = show(io, constructor)
nameof(::ClassConstructor{T,Name}) where {T,Name} = Name

# What the constructors that build one object pass along. Of the class body, the statements from number `Stop` on are
# left to the caller. `locals` has its variables, and `delegators` a bit for each constructor that could be part of a
# cycle and has delegated. `built` holds the nearest class whose constructor has returned, if some `drop` block may be
# due. `kept` has the variables of the class bodies that an inherited constructor is waiting to see.
struct Construction{Stop,Locals,Built,Kept}
    locals::Locals
    delegators::Int
    built::Built
    kept::Kept
end

@inline whole_construction(built::Built, kept::Kept=()) where {Built,Kept} =
    Construction{nothing,Nothing,Built,Kept}(nothing, 0, built, kept)
@inline base_construction(construction::Construction) =
    whole_construction(getfield(construction, :built), getfield(construction, :kept))

@inline function delegation(caller::Construction{S,L,Built,Kept}, ::Val{Stop}, locals::Locals, mark::Int,
                            name::Symbol) where {S,L,Built,Kept,Stop,Locals}
    delegators = getfield(caller, :delegators)
    and_int(delegators, mark) === 0 || throw(ConstructorCycleError(name))
    built, kept = getfield(caller, :built), getfield(caller, :kept)
    return Construction{Stop,Locals,Built,Kept}(locals, or_int(delegators, mark), built, kept)
end

@inline keeping(construction::Construction, ::ClassInfo, ::Nothing) = construction

function keeping(old::Construction{Stop,Locals,Built}, class::ClassInfo, locals::Vector{Any}) where {Stop,Locals,Built}
    kept = Any[class.details => locals, old.kept...]
    return Construction{Stop,Locals,Built,Vector{Any}}(old.locals, old.delegators, old.built, kept)
end

@inline runs_statement(::Construction{nothing}, ::Int) = true
@inline runs_statement(::Construction{Stop}, number::Int) where {Stop} = lt_int(number, Stop)

class_locals(::Construction{Stop,Nothing}, count::Int) where {Stop} = Vector{Any}(undef, count)
class_locals(construction::Construction, ::Int) = getfield(construction, :locals)

function class_locals(construction::Construction, count::Int, class::ClassInfo)
    for (keeper, locals) in construction.kept
        keeper === class.details && return locals::Vector{Any}
    end
    return class_locals(construction, count)
end

@inline base_initializer(::ClassInfo{C,D,<:ClassInfo{B}}, ::Val{Name}) where {C,D,B,Name} = Initializer{B,Name,false}()
@inline base_initializer(::ClassInfo{C,D,Nothing}, ::Val) where {C,D} = initialize_no_base
@inline initialize_no_base(self, ::Construction, arguments...) = nothing

@inline base_returned(::Construction{S,L,Nothing}, ::ClassInfo) where {S,L} = nothing
base_returned(construction::Construction, class::ClassInfo) = (construction.built[] = class.base; nothing)

# Runs constructor `number` of the function `run` on the new object `self`.
@inline function construct_instance(run, number::Val, class::ClassInfo, self, owner, arguments...)
    owner === nothing || initialize_field(self, :owner, owner)
    class_drops(class) && return construct_dropping(run, number, class, self, arguments)
    run(number, self, whole_construction(nothing), arguments...)
    return self
end

function construct_dropping(run, number::Val, class::ClassInfo, self, arguments::Tuple)
    construction = whole_construction(RefValue{Any}(nothing))
    try
        run(number, self, construction, arguments...)
    catch
        unwind_construction(construction, self)
        rethrow()
    end
    add_finalizer(drop_instance, self)
    return self
end

unwind_construction(::Construction{S,L,Nothing}, self) where {S,L} = nothing

function unwind_construction(construction::Construction, self)
    built = construction.built[]
    construction.built[] = nothing
    run_drop_blocks(built, self)
end

drop_instance(self) = run_drop_blocks(class_of(typeof(self)), self)

# A block that throws is reported like a finalizer, and those of the bases still run.
function run_drop_blocks(@nospecialize(class), @nospecialize(self))
    class === nothing && return nothing
    run_finalizer(object -> run_drop_block(class, object), self)
    run_drop_blocks(class.base, self)
end

# A class with a `drop` block adds a method.
run_drop_block(::ClassInfo, self) = nothing

@inline function store_field(self, name::Symbol, value)
    initialize_field(self, name, convert(fieldtype(typeof(self), name), value))
    return value
end

@inline copy_field(self, other, name::Symbol) =
    isdefined(other, name) && initialize_field(self, name, getfield(other, name))

# A field as one of the targets of `self.a, self.b = values`.
struct FieldPlace{Name,T}
    self::T
    FieldPlace(self::T, ::Val{Name}) where {T,Name} = new{Name,T}(self)
end

@inline setindex!(place::FieldPlace{Name}, value) where {Name} = store_field(getfield(place, :self), Name, value)

returned_from_throw(@nospecialize(value)) =
    ErrorException("a constructor called `error`, `throw` or `rethrow`, and it returned; the object cannot be finished")
