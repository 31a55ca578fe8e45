function count_arguments(world, source, T, self, x, rest)
    body = Expr(:return, :(($T, first, $(length(rest)), others)))
    lambda = Expr(:lambda, Any[Symbol("#self#"), :first, :others], Expr(Symbol("scope-block"), Expr(:block, body)))
    code = ccall(:jl_expand, Any, (Any, Any), lambda, Main)
    code.inlineable = true
    return code
end

@eval function counted(::T, rest...) where {T}
    $(Expr(:meta, :generated, count_arguments))
    $(Expr(:meta, :generated_only))
end
println(counted(1.5, 'a', :b)) # => (Float64, 1.5, 2, ('a', :b))

const stub = Core.GeneratedFunctionStub((self, x) -> :(x + $(sizeof(x))), Core.svec(:self, :x), Core.svec())
@eval function plus_size(x)
    $(Expr(:meta, :generated, stub))
    $(Expr(:meta, :generated_only))
end
println(plus_size(1), " ", plus_size(0x01)) # => 9 2

println(Core.Compiler.return_type(Tuple{typeof(+),Int,Float64})) # => Float64
