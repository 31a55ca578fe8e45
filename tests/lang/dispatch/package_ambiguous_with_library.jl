# A package's method that is ambiguous only with the library's runs. It would be an error in a script.
# newt only: Julia's own signatures leave no ambiguity to settle
mktempdir() do folder
    write(joinpath(folder, "Wide.jl"), """
        module Wide
        struct Top <: Signed end
        struct Both end
        Base.:<(x::Union{Top,Base.BitSigned}, y::Base.BitUnsigned) = x isa Top ? false : big(x) < big(y)
        Base.max(::Both, _) = 1
        Base.max(_, ::Both) = 2
        end
        """)
    push!(LOAD_PATH, folder)
    @eval import Wide
end
println(-1 < 0x01, Wide.Top() < 0x01)  # => truefalse
println(hasmethod(max, Tuple{Wide.Both,Wide.Both}))  # => false
struct Mine <: Signed end
Base.:<=(::Union{Mine,Base.BitSigned}, ::Base.BitUnsigned) = true
println(hasmethod(<=, Tuple{Int,UInt8}))  # => false
