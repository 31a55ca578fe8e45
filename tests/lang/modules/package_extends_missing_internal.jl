# A package may extend an undocumented function that Julia has and Newt lacks. In a script, that is a slip.
mktempdir() do folder
    write(joinpath(folder, "Hooks.jl"), """
        module Hooks
        import Base: _other_internal
        struct Thing end
        Base._some_internal(::Thing) = 1
        end
        """)
    push!(LOAD_PATH, folder)
    @eval import Hooks
end
println(Base._some_internal(Hooks.Thing()))  # => 1
try Hooks._other_internal(1) catch e; println(sprint(showerror, e)) end  # => `_other_internal` is not supported by Newt
Base.lenght(::Hooks.Thing) = 0
# error: UndefVarError: `lenght` not defined
