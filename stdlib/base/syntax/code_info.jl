# Generators that give `CodeInfo`, as those do that packages put in `Expr(:meta, :generated, generator)`.

"The lowered form of an `Expr(:lambda, ...)`. Newt keeps the syntax, so there is no `code` to read or edit."
mutable struct CodeInfo
    const lambda::Expr
    inlineable::Bool
    # Generated code is never made again, so these are only kept.
    edges::Any
    min_world::UInt
    max_world::UInt
end

CodeInfo(lambda::Expr) = CodeInfo(lambda, false, nothing, 1, typemax(UInt))

getproperty(code::CodeInfo, name::Symbol) =
    hasfield(CodeInfo, name) ? getfield(code, name) : throw(unsupported("the field `$name` of a `CodeInfo`"))

"A generator of syntax, with the names that the syntax has for the arguments and the static parameters."
struct GeneratedFunctionStub
    gen::Any
    argnames::SimpleVector
    spnames::SimpleVector
end

function (stub::GeneratedFunctionStub)(world::UInt, source::LineNumberNode, args...)
    body = stub.gen(args...)
    body isa CodeInfo && return body
    lambda = Expr(:lambda, Any[stub.argnames...], Expr(Symbol("scope-block"), Expr(:block, source, body)))
    return isempty(stub.spnames) ? lambda : Expr(Symbol("with-static-parameters"), lambda, stub.spnames...)
end

# Turns what `find()` generates into syntax that takes its arguments from the tuple `values`.
struct CodeGenerator{F,Statics} end

@inline function call_code_generator(find, m::Module, variadic::Bool, statics::Tuple, values::Tuple)
    generator = CodeGenerator{typeof(find),nfields(statics)}()
    names = ntuple(generator_input_name, Val(nfields(statics) + nfields(values)))
    return generated_function(generator, statics, values, m, names, variadic, true)(values...)
end

@assume_effects :foldable generator_input_name(index::Int) = Symbol("#input", index)

function (::CodeGenerator{F,Statics})(inputs...) where {F,Statics}
    code = F.instance()(running_world(), LineNumberNode(0, :none), inputs...)
    code isa CodeInfo && (code = code.lambda)
    statics = isexpr(code, Symbol("with-static-parameters")) ? code.args[2:end] : Any[]
    isempty(statics) || (code = code.args[1])
    isexpr(code, :lambda) || error("a generator has to give a `CodeInfo` or an `Expr(:lambda, ...)`")
    names = Any[enumerate(statics)..., zip(Iterators.countfrom(Statics + 1), code.args[1])...]
    bindings = [Expr(:(=), name, generator_input_name(index)) for (index, name) in names if name !== Symbol("#self#")]
    return Expr(:let, Expr(:block, bindings...), code.args[2])
end
