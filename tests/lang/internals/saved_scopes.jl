# newt only: Julia has these from 1.11 on. ScopedValues.jl looks for them once it finds `Base.ScopedValues`.
import Base.ScopedValues: Scope, ScopedValue, with
println(Core.current_scope(), with(Core.current_scope, ScopedValue(1) => 2) isa Scope)  # => nothingtrue
@eval reenter(f, scope) = $(Expr(:tryfinally, :(f()), nothing, :scope))
println(try reenter(println, nothing) catch e; occursin("not supported", sprint(showerror, e)) end)  # => true
