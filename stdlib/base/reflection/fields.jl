# Questions about the fields of types and the properties of values.

export fieldcount, fieldname, fieldnames, fieldtypes, fieldoffset, hasfield, propertynames, hasproperty, isconst

indefinite_fields(@nospecialize(T)) = ArgumentError(T === Union{} ?
    "The empty type does not have a well-defined number of fields since it does not have instances." :
    "type does not have a definite number of fields")

"The number of fields that an instance of `T` has."
fieldcount(T::Type) = nfields(fieldtypes(T))

function fieldcount(T::Union)
    counts = map(fieldcount, type_parts(T))
    return allequal(counts) ? counts[1] : throw(indefinite_fields(T))
end

"The declared types of the fields of `T`, as a tuple."
fieldtypes(T::Type) = has_definite_fields(T) ? type_field_types(T) : throw(indefinite_fields(T))

"The names of the fields of `T`, as a tuple. Those of a tuple are its indices."
@inline function fieldnames(T::Type)
    has_definite_fields(T) || throw(indefinite_fields(T))
    return T <: Tuple ? ntuple(identity, fieldcount(T)) : type_field_names(T)
end

function fieldname(T::Type, i::Integer)
    names = fieldnames(T)
    T <: Tuple && !(1 <= i <= length(names)) && throw(BoundsError(T, i))
    i >= 1 || throw(ArgumentError("Field numbers must be positive integers. $i is invalid."))
    i <= length(names) && return names[i]
    fields = length(names) == 1 ? "1 field" : "$(length(names)) fields"
    throw(ArgumentError("Cannot access field $i since type $T only has $fields."))
end

function fieldindex(T::Type, name::Symbol, must_exist::Bool=true)
    index = type_field_index(T, name)
    return index > 0 || !must_exist ? index : throw(ErrorException("type $(nameof(T)) has no field $name"))
end

hasfield(T::Type, name::Symbol) = type_field_index(T, name) > 0

"Where field `i` starts in Julia's layout of `T`, in bytes."
function fieldoffset(T::DataType, i::Integer)
    fields = fieldtypes(T)
    1 <= i <= length(fields) || throw(BoundsError(T, i))
    offset = 0
    for k in 1:i
        alignment = type_alignment(fields[k])
        offset = cld(offset, alignment) * alignment + (k < i ? stored_field_size(fields[k]) : 0)
    end
    return UInt(offset)
end

function stored_field_size(T::Type)
    T isa Union && all(isbitstype, type_parts(T)) && return maximum(sizeof, type_parts(T)) + 1
    return isconcretetype(T) && !ismutabletype(T) ? sizeof(Tuple{T}) : sizeof(Int)
end

"The names that can follow `x.`. A type that defines `getproperty` should define this too."
propertynames(x) = fieldnames(typeof(x))
propertynames(x, private::Bool) = propertynames(x)
propertynames(T::DataType) = (class_member_names(T)..., :name, :super, :parameters, :types, :instance)
propertynames(::Union) = (:a, :b)
propertynames(T::UnionAll) = (class_member_names(T)..., :var, :body)
propertynames(::TypeVar) = (:name, :lb, :ub)
propertynames(::TypeName) = (:name, :module, :names, :wrapper)
propertynames(m::Module) = names(m)

hasproperty(x, name::Symbol) = name in propertynames(x)

"Whether a global, or a field of a type, cannot be assigned again."
isconst(m::Module, name::Symbol) = is_const_global(m, name)
isconst(T::Type, name::Symbol) = isconst(T, fieldindex(T, name, false))
isconst(T::Type, i::Integer) = type_declaration(T) !== nothing && (!ismutabletype(T) || declared_const_field(T, Int(i)))

"Always `false`: with one thread every field can be used as an atomic one, so `@atomic` marks none."
isfieldatomic(::Type, field::Union{Symbol,Integer}) = false

"About how many bytes `x` and everything it refers to would take in Julia."
function summarysize(x; exclude=Union{Type,TypeName,Method,Module,Symbol})
    seen = IdDict{Any,Nothing}()
    pending = Any[x]
    total = 0
    while !isempty(pending)
        object = pop!(pending)
        (object isa exclude || (ismutable(object) && haskey(seen, object))) && continue
        seen[object] = nothing
        total += object isa Array ? sizeof(object) + 40 : object isa String ? sizeof(object) + 8 :
            max(type_size(typeof(object)), 0)
        if object isa Array
            isbitstype(eltype(object)) && continue
            append!(pending, (object[i] for i in eachindex(object) if isassigned(object, i)))
        else
            for i in 1:nfields(object)
                isdefined(object, i) && !isbitstype(fieldtype(typeof(object), i)) && push!(pending, getfield(object, i))
            end
        end
    end
    return total
end
