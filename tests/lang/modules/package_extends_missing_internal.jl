# A package may extend an undocumented function that Julia has and Newt lacks. A name that Julia lacks is a slip.
# newt only: Julia has these names
mktempdir() do folder
    write(joinpath(folder, "Hooks.jl"), """
        module Hooks
        import Base: _maxlength
        struct Thing end
        Base._nt_names(::Thing) = 1
        end
        """)
    write(joinpath(folder, "Typo.jl"), "module Typo; Base.lenght(x::Int) = 1; end")
    push!(LOAD_PATH, folder)
    @eval import Hooks
    try @eval import Typo catch e; println(e.error) end  # => UndefVarError(:lenght)
end
println(Base._nt_names(Hooks.Thing()))  # => 1
try Hooks._maxlength(1) catch e; println(sprint(showerror, e)) end  # => `_maxlength` is not supported by Newt
Base.lenght(::Hooks.Thing) = 0
# error: UndefVarError: `lenght` not defined
