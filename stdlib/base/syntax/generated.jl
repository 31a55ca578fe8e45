# `@generated` functions. What a generator returns for some argument types becomes a function of its own, which the VM
# remembers, and which inference inlines like any other.

# `types` are those of the arguments, with the ones that a variadic parameter gathers spread out.
function generate_function(generator, world::UInt, statics::Vector{Any}, types::Vector{Any}, m::Module,
                           @nospecialize(names::Tuple), variadic::Bool, is_inlined::Bool)
    parameters = Any[names[i] for i in length(statics)+1:length(names)]
    if variadic
        fixed = length(parameters) - 1
        types = push!(types[1:fixed], (types[fixed+1:end]...,))
    end
    code = call_in_world(world, generator, statics..., types...)
    bindings = Expr(:block, Any[Expr(:(=), names[i], QuoteNode(statics[i])) for i in 1:length(statics)]...)
    body = Expr(:block, is_inlined ? Expr(:meta, :inline) : nothing, Expr(:let, bindings, Expr(:block, code)))
    return eval(m, Expr(:let, Expr(:block), Expr(:function, Expr(:call, :generated_code, parameters...), body)))
end

# For a function with `if @generated`, whose `plain` body serves where the generator fails.
function generate_or(generator, plain)
    try
        return generator()
    catch exception
        exception isa InterruptException && rethrow()
        return plain
    end
end
