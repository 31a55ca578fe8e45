# Looking docstrings up. Defining one only appends it to `DOCSTRINGS`.

import Base: @doc

export @doc, doc, hasdoc

const Binding = DocBinding

Base.show(io::IO, binding::Binding) =
    binding.mod === Main ? print(io, binding.var) : print(io, binding.mod, '.', binding.var)

"The docstrings of one name, in the order of their definition."
struct Documentation
    binding::Union{Binding,Nothing}
    texts::Vector{Any}
end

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

doc(subject::Union{Function,DataType,Module}) = doc(Binding(parentmodule(subject), nameof(subject)))
doc(T::UnionAll) = doc(unwrap_unionall(T))
doc(value) = getdoc(value) === nothing ? doc(typeof(value)) : Documentation(nothing, Any[getdoc(value)])
doc(::Union) = Documentation(nothing, Any[])

"What a type adds a method to, to give its instances documentation of their own."
getdoc(value) = nothing

"Whether `name` in the module has a docstring."
hasdoc(m::Module, name::Symbol) = !isempty(doc(Binding(m, name)).texts)

"The documentation that the module has defined, by `Docs.Binding`."
function meta(m::Module)
    bindings = (Binding(owner, name) for (owner, name) in DOCSTRINGS if owner === m)
    return IdDict{Any,Any}(binding => doc(binding) for binding in bindings)
end
