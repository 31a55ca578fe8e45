# Functions that only compiled code calls. Their names and meanings are part of the bytecode format.

# What `f(x...)` hands to `apply`, which takes tuples and arrays.
splat_group(values::Tuple) = values
splat_group(values::Array) = values
splat_group(values::NamedTuple) = Tuple(values)
splat_group(pair::Pair) = (pair.first, pair.second)
splat_group(values::SimpleVector) = values.items
splat_group(x::Number) = (x,)

function splat_group(values)
    group = empty_arguments()
    for value in values
        array_push(group, value)
    end
    return group
end

empty_arguments() = array_new(Array{Any,1}, 0)

# A long `[a, b, ...]`. Its elements come in a vector, since a tuple would need a type as long as itself.
function vect_from_list(items::Array{Any,1})
    T = Union{}
    for item in items
        typeof(item) === T || (T = promote_type(T, typeof(item)))
    end
    return index_with_list(T, items)
end

# A long `T[a, b, ...]`.
index_with_list(::Type{T}, items::Array{Any,1}) where {T} = copyto!(array_new(Array{T,1}, length(items)), items)
index_with_list(collection, indices::Array{Any,1}) = getindex(collection, indices...)

convert_global(T::Type, x) = convert(T, x)::T

generator_filter(condition, source) = Iterators.Filter(condition, source)
generator_flatten(sources) = Iterators.Flatten(sources)
generator_product(sources...) = Iterators.product(sources...)

# The keywords come last, since they are evaluated last.
broadcasted_with_keywords(f, args...) = broadcasted_kwsyntax(f, front(args)...; last(args)...)

keywords_except(given::NamedTuple, ::Type{Known}) where {Known} = structdiff(given, Known)
unassigned_keyword_error(name::Symbol) = UndefKeywordError(name)
keyword_type_error(name::Symbol, expected, got) = TypeError(Symbol("keyword argument"), name, expected, got)
unknown_keyword_error(given::NamedTuple, f, args...) = MethodError(kwcall, (given, f, args...))

too_many_fields_error(count::Int) = ArgumentError(string("new: too many arguments (expected ", count, ")"))

# `new(values...)`.
function new_converting(::Type{T}, values::Tuple) where {T}
    nfields(values) > fieldcount(T) && throw(too_many_fields_error(fieldcount(T)))
    return new_from_tuple(T, converted_fields(T, 1, values))
end

converted_fields(::Type, index::Int, ::Tuple{}) = ()

function converted_fields(::Type{T}, index::Int, values::Tuple) where {T}
    value, F = getfield(values, 1), fieldtype(T, index)
    return (value isa F ? value : convert(F, value), converted_fields(T, index + 1, tail(values))...)
end

function source_directory(file::String)
    # The files of a compiled program have relative names, and lie beside it.
    isabspath(file) || !endswith(file, ".jl") || return dirname(abspath(folded_path(file)))
    return isempty(dirname(file)) ? pwd() : abspath(dirname(file))
end

function warn_soft_scope(name::Symbol, file::String, line::Int)
    println(stderr, "┌ Warning: Assignment to `", name, "` in soft scope is ambiguous because a global variable by ",
            "the same name exists: `", name, "` will be treated as a new local. Disambiguate by using `local ", name,
            "` to suppress this warning or `global ", name, "` to assign to the existing global variable.")
    println(stderr, "└ @ ", file, ":", line)
end

# The body of a `@generated` function in older files. `names` are those of the static parameters, then of the parameters.
@inline function call_generated(generator, m::Module, names::Tuple, variadic::Bool, statics::Tuple, values::Tuple)
    return generated_function(generator, statics, values, m, names, variadic, false)(values...)
end

# Each entry is a module, a name, a number that tells the name's methods apart, and the text. `Docs` sorts them out.
const DOCSTRINGS = empty_arguments()

function add_docstring(m::Module, name::Symbol, signature::UInt64, text)
    array_push(DOCSTRINGS, (m, name, signature, text))
    return DocBinding(m, name)
end

function lookup_docstring(m::Module, name)
    name isa Symbol || return Docs.doc(eval(m, name))
    # Another name for a function, type or module shares its documentation.
    is_alias = !Docs.hasdoc(m, name) && isdefined(m, name) && getglobal(m, name) isa Docs.Named
    return is_alias ? Docs.doc(getglobal(m, name)) : Docs.doc(DocBinding(m, name))
end

lookup_docstring(T::Type, field::Symbol) = Docs.fielddoc(T, field)

struct DocBinding
    mod::Module
    var::Symbol

    # A name that a module has imported is documented where it comes from, and a module's own name in its parent.
    function DocBinding(m::Module, name::Symbol)
        owner = name === module_name(m) ? module_parent(m) : global_owner(m, name)
        return new(owner === nothing ? m : owner, name)
    end
end
