# `@generated` functions. What a generator returns becomes a method of `generated_code` for exactly those argument
# types, so that later calls reach it by ordinary dispatch, and it can be inlined.

struct GeneratedSite
    mod::Module
    names::Tuple
    variadic::Bool
end

# The signatures that have their method. Code that was already running when one was added may not have seen it.
const GENERATED_SIGNATURES = IdDict{Any,Nothing}()

@noinline function generated_code(generator, site::GeneratedSite, statics::Tuple, @nospecialize(arguments...))
    types = Any[dispatch_type(argument) for argument in arguments]
    signature = Tuple{typeof(generator),typeof(statics),types...}
    if !haskey(GENERATED_SIGNATURES, signature)
        eval(site.mod, generated_method(generator, site, statics, types))
        GENERATED_SIGNATURES[signature] = nothing
    end
    return invokelatest(generated_code, generator, site, statics, arguments...)
end

function generated_method(generator, site::GeneratedSite, statics::Tuple, types::Vector{Any})
    constants = Any[typeof(wrapped).parameters[1] for wrapped in statics]
    fixed = length(site.names) - length(constants) - site.variadic
    parameters = Any[site.names[length(constants) .+ (1:fixed)]..., (gensym() for _ in fixed+1:length(types))...]
    body = generator(constants..., types[1:fixed]..., (site.variadic ? ((types[fixed+1:end]...,),) : ())...)
    bindings = Any[Expr(:(=), name, QuoteNode(constant)) for (name, constant) in zip(site.names, constants)]
    site.variadic && push!(bindings, Expr(:(=), last(site.names), Expr(:tuple, parameters[fixed+1:end]...)))
    head = :($generated_code(::$(typeof(generator)), ::$GeneratedSite, ::$(typeof(statics))))
    append!(head.args, (Expr(:(::), name, T) for (name, T) in zip(parameters, types)))
    return Expr(:function, head, Expr(:let, Expr(:block, bindings...), Expr(:block, body)))
end
