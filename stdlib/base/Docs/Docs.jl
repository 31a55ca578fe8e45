# Looking docstrings up. Defining one only appends it to `DOCSTRINGS`.

import Base: @doc

export @doc, doc, hasdoc

const Binding = DocBinding
const Named = Union{Function,DataType,UnionAll,Module}

Base.show(io::IO, binding::Binding) =
    binding.mod === Main ? print(io, binding.var) : print(io, binding.mod, '.', binding.var)

"The docstrings of one name, in the order of their definition."
struct Documentation
    binding::Union{Binding,Nothing}
    texts::Vector{Any}
end

Base.:(==)(a::Documentation, b::Documentation) = string(a) == string(b)
Base.hash(documentation::Documentation, h::UInt) = hash(string(documentation), h)

Base.show(io::IO, ::MIME{Symbol("text/markdown")}, documentation::Documentation) = show(io, documentation)

function Base.show(io::IO, documentation::Documentation)
    isempty(documentation.texts) && return println(io, "No documentation found.")
    join(io, (string(rstrip(string(text)), '\n') for text in documentation.texts), '\n')
end

"The documentation of a `Docs.Binding`, a function, a type or a module."
function doc(binding::Binding)
    signatures, texts = UInt64[], Any[]
    for (m, name, signature, text) in DOCSTRINGS
        name === binding.var && Binding(m, name) === binding || continue
        position = findfirst(==(signature), signatures)
        position === nothing ? (push!(signatures, signature); push!(texts, text)) : (texts[position] = text)
    end
    built_in = library_docstring(binding.mod, binding.var)
    isempty(built_in) || pushfirst!(texts, built_in)
    return Documentation(binding, texts)
end

resolve(binding::Binding) = getglobal(binding.mod, binding.var)
defined(binding::Binding) = isdefined(binding.mod, binding.var)

"The docstring of a field. The compiler files it under `Type.field`."
fielddoc(T::Type, field::Symbol) = doc(Binding(parentmodule(T), Symbol(nameof(T), '.', field)))

doc(subject::Union{Function,DataType,Module}) = doc(Binding(parentmodule(subject), nameof(subject)))
doc(T::UnionAll) = doc(unwrap_unionall(T))
doc(value) = getdoc(value) === nothing ? doc(typeof(value)) : Documentation(nothing, Any[getdoc(value)])
doc(::Union) = Documentation(nothing, Any[])

"What a type adds a method to, to give its instances documentation of their own."
getdoc(value) = nothing

"Whether `name` in the module has a docstring."
hasdoc(m::Module, name::Symbol) = !isempty(doc(Binding(m, name)).texts)

"One docstring. `data` has its `:binding` and `:module`."
mutable struct DocStr
    text::SimpleVector
    object::Any
    data::Dict{Symbol,Any}
end

"The docstrings of one name. A method's is filed under a number for its signature, and any other under `Union{}`."
struct MultiDoc
    order::Vector{Any}
    docs::IdDict{Any,DocStr}
end

"A copy of the docstrings that the module has defined, as a `MultiDoc` for each `Docs.Binding`."
function meta(m::Module)
    table = IdDict{Any,MultiDoc}()
    for (owner, name, signature, text) in DOCSTRINGS
        owner === m && isdefined(m, name) || continue
        binding, key = Binding(m, name), signature == 0 ? Union{} : signature
        filed = get!(() -> MultiDoc(Any[], IdDict{Any,DocStr}()), table, binding)
        key in filed.order || push!(filed.order, key)
        filed.docs[key] = DocStr(svec(text), nothing, Dict{Symbol,Any}(:binding => binding, :module => m))
    end
    return table
end

# Packages extend this to write out what they interpolate into docstrings. Newt has made that text already.
formatdoc(buffer::IO, ::DocStr, part) = print(buffer, part)
