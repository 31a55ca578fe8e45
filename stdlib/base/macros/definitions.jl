# Macros that define types and functions.

import Base.Enums: Enum, @enum
import Base.Cartesian: @nloops, @nref, @ncall, @nexprs, @nextract, @nall, @nany, @ntuple, @nif

export @kwdef, @deprecate, Enum, @enum

# Takes the defaults out of the fields in `block`, and adds each field to `keywords` and `names`.
function extract_defaults!(block::Expr, keywords::Vector{Any}, names::Vector{Any})
    for (position, member) in enumerate(block.args)
        isexpr(member, :block) && (extract_defaults!(member, keywords, names); continue)
        is_const = isexpr(member, :const)
        field = is_const ? member.args[1] : member
        declaration = isexpr(field, :(=)) ? field.args[1] : field
        name = isexpr(declaration, :(::), 2) ? declaration.args[1] : declaration
        name isa Symbol || continue
        push!(names, name)
        push!(keywords, isexpr(field, :(=)) ? Expr(:kw, name, field.args[2]) : name)
        block.args[position] = is_const ? Expr(:const, declaration) : declaration
    end
end

declared_variable(declaration) =
    declaration isa Expr ? declaration.args[declaration.head === :comparison ? 3 : 1] : declaration

"""
    @kwdef struct ... end

Define a struct whose fields may have defaults, `field::T = default`, and a constructor that takes them as keywords.
"""
macro kwdef(definition)
    definition = macroexpand(__module__, definition)
    isexpr(definition, :struct) || error("Invalid usage of @kwdef")
    definition = copy(definition)
    keywords, names = Any[], Any[]
    extract_defaults!(definition.args[3], keywords, names)
    documented = Expr(:block, Expr(:meta, :doc), definition)
    isempty(names) && return esc(documented)
    constructor(signature, T) = Expr(:function, signature, Expr(:block, __source__, Expr(:call, T, names...)))
    call_of(T) = Expr(:call, T, Expr(:parameters, keywords...))
    declared = isexpr(definition.args[2], :<:) ? definition.args[2].args[1] : definition.args[2]
    declared isa Symbol && return esc(Expr(:block, documented, constructor(call_of(declared), declared)))
    name, variables = declared.args[1], declared.args[2:end]
    applied = Expr(:curly, name, map(declared_variable, variables)...)
    with_parameters = constructor(Expr(:where, call_of(applied), variables...), applied)
    return esc(Expr(:block, documented, constructor(call_of(name), name), with_parameters))
end

"""
    @deprecate old new [export_old=true]

Define `old`, a name or a signature, to run `new` after a deprecation warning.
"""
macro deprecate(old, new, export_old=true)
    warning = "`$(remove_linenums!(old))` is deprecated, use `$(remove_linenums!(new))` instead."
    if old isa Symbol || isexpr(old, :.)
        old, new = :($old(args...; keywords...)), :($new(args...; keywords...))
    end
    call = old
    while isexpr(call, :where)
        call = call.args[1]
    end
    isexpr(call, :call) || error("invalid usage of @deprecate")
    name = call.args[1]
    warn = Expr(:call, GlobalRef(Base, :depwarn), warning, QuoteNode(name isa Symbol ? name : :deprecated))
    exported = export_old === true && name isa Symbol ? Expr(:export, name) : nothing
    return esc(Expr(:block, exported, Expr(:function, old, Expr(:block, __source__, warn, new))))
end

macro deprecate_binding(old, new, export_old=true, details...)
    return esc(Expr(:block, export_old === true ? Expr(:export, old) : nothing, :(const $old = $new)))
end

"Define the function `old` to raise an error that names the package it has moved to."
macro deprecate_moved(old, package, export_old=true)
    advice = "$old has been moved to the package $package.jl.\nRun `Pkg.add(\"$package\")` to install it, restart " *
             "Julia,\nand then run `using $package` to load it."
    definition = :($old(args...; keywords...) = $(GlobalRef(Base, :error))($advice))
    return esc(Expr(:block, export_old === true ? Expr(:export, old) : nothing, definition))
end
