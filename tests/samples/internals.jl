bytes = UInt8[1, 2]
println(GC.@preserve bytes unsafe_load(pointer(bytes), 2))
println(:(f(x, $(bytes...))))

macro blank(T)
    return Expr(:new, esc(T))
end
println(@blank Nothing)

const stub = Core.GeneratedFunctionStub((self, x) -> sizeof(x), Core.svec(:self, :x), Core.svec())
macro define(name)
    marks = Expr(:block, Expr(:meta, :generated, :stub), Expr(:meta, :generated_only))
    return esc(Expr(:function, :($name(x)), marks))
end
@define bytes_in
println(bytes_in(1.0f0))
