# A program may extend a function, or name a type, that Julia has and Newt lacks. Any other name is a slip.
# newt only: Julia has these names
module Hooks
import Base: _maxlength
using Base.Broadcast: Extruded
struct Thing end
_maxlength(::Thing) = 1
Base._wait2(::Thing) = 2
kind(::Union{Int,Core.PhiCNode}) = :known
kind(::Extruded{T}) where {T} = T
kind(::typeof(Base.uv_write)) = :function
kind(x) = x isa Core.PhiCNode
end
println(Base._maxlength(Hooks.Thing()), Base._wait2(Hooks.Thing()), Hooks.kind(1), Hooks.kind(""))  # => 12knownfalse
println(isdefined(Core, :PhiCNode), isdefined(Base, :_wait2))  # => falsefalse
refusal(f) = try f() catch e; println(sprint(showerror, e)) end
refusal(() -> Base._maxlength(1))  # => `_maxlength` is not supported by Newt
refusal(() -> Hooks.Extruded(1))  # => `Extruded` is not supported by Newt
refusal(() -> @eval Hooks Base.lenght(::Thing) = 0)  # => UndefVarError: `lenght` not defined
refusal(() -> Base.NoSuchType)  # => UndefVarError: `NoSuchType` not defined
# A name of another module, a constant and an alias get no stand-in.
refusal(() -> Base.syrk_wrapper!)  # => UndefVarError: `syrk_wrapper!` not defined
refusal(() -> Base.hashs_seed)  # => UndefVarError: `hashs_seed` not defined
refusal(() -> Base.ExprNode)  # => UndefVarError: `ExprNode` not defined
