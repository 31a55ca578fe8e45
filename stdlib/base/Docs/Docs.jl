# Looking docstrings up. Defining one only appends it to `DOCSTRINGS`.

import Base: @doc

export @doc, doc, hasdoc

const Binding = DocBinding
const Named = Union{Function,DataType,UnionAll,Module}

Base.show(io::IO, binding::Binding) =
    binding.mod === Main ? print(io, binding.var) : print(io, binding.mod, '.', binding.var)

# The docstrings of a name, in the order of their definition.
function docstrings(binding::Binding)
    signatures, texts = UInt64[], Any[]
    for (m, name, signature, text) in DOCSTRINGS
        name === binding.var && Binding(m, name) === binding || continue
        position = findfirst(==(signature), signatures)
        position === nothing ? (push!(signatures, signature); push!(texts, text)) : (texts[position] = text)
    end
    built_in = library_docstring(binding.mod, binding.var)
    return isempty(built_in) ? texts : pushfirst!(texts, built_in)
end

"The documentation of a `Docs.Binding`, a function, a type or a module, as a Markdown document."
function doc(binding::Binding)
    texts = docstrings(binding)
    length(texts) == 1 && !(texts[1] isa AbstractString) && return texts[1]
    return document(isempty(texts) ? Any[lack_of_documentation(binding)] : texts)
end

function document(texts::Vector{Any})
    markdown = library_module(:Markdown)
    return markdown.MD(Any[text isa AbstractString ? markdown.parse(text) : text for text in texts])
end

function lack_of_documentation(binding::Binding)
    value = defined(binding) ? resolve(binding) : nothing
    what = !defined(binding) ? "Binding `$binding` does not exist." :
           value isa Function ? "`$binding` is a `Function`.\n```\n$(methods(value))\n```" :
           "`$binding` is of type `$(typeof(value))`."
    return "No documentation found.\n\n" * what
end

resolve(binding::Binding) = getglobal(binding.mod, binding.var)
defined(binding::Binding) = isdefined(binding.mod, binding.var)

"The docstring of a field. The compiler files it under `Type.field`."
fielddoc(T::Type, field::Symbol) = doc(Binding(parentmodule(T), Symbol(nameof(T), '.', field)))

binding_of(subject::Named) = Binding(parentmodule(subject), nameof(subject))

doc(subject::Named) = doc(binding_of(subject))
doc(value) = getdoc(value) === nothing ? doc(typeof(value)) : getdoc(value)
doc(::Union) = document(Any["No documentation found."])

"What a type adds a method to, to give its instances documentation of their own."
getdoc(value) = nothing

"Whether `name` in the module has a docstring."
hasdoc(m::Module, name::Symbol) = !isempty(docstrings(Binding(m, name)))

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

docstr(text, data::Dict{Symbol,Any}=Dict{Symbol,Any}()) =
    text isa AbstractString ? DocStr(svec(text), nothing, data) : DocStr(svec(), text, data)
docstr(filed::DocStr) = filed

"The docstring of a name that is not of one of its methods."
function docstr(binding::Binding)
    index = findlast(DOCSTRINGS) do (m, name, signature, _)
        name === binding.var && signature == 0 && Binding(m, name) === binding
    end
    index === nothing && error("could not find matching docstring for '$binding :: Union{}'.")
    return docstr(last(DOCSTRINGS[index]), Dict{Symbol,Any}(:binding => binding, :module => binding.mod))
end

"Give a name, or its method with that signature, a docstring."
function doc!(::Module, binding::Binding, filed::DocStr, signature=Union{})
    text = filed.object === nothing ? join(filed.text) : filed.object
    return add_docstring(binding.mod, binding.var, signature === Union{} ? UInt64(0) : hash(signature), text)
end

# Packages extend this to write out what they interpolate into docstrings. Newt has made that text already.
formatdoc(buffer::IO, ::DocStr, part) = print(buffer, part)

# Whether `code` may stand for an argument in a documented call.
validcall(code) = code isa Symbol || isexpr(code, (:(::), :..., :kw, :parameters))
