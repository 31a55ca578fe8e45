# A package may name an undocumented type that Julia has and Newt lacks. No value has that type.
# newt only: Julia has these names
mktempdir() do folder
    write(joinpath(folder, "Walker.jl"), """
        module Walker
        using Base.Broadcast: Extruded
        kind(::Union{Int,Core.PhiCNode}) = :known
        kind(::Extruded{T}) where {T} = T
        kind(::typeof(Base.uv_write)) = :function
        kind(x) = x isa Core.PhiCNode
        tls = task_local_storage()
        tls[:SOURCE_PATH] = joinpath(@__DIR__, "inner", "any.jl")
        include("part.jl")
        end
        """)
    write(joinpath(mkdir(joinpath(folder, "inner")), "part.jl"), "const PART = 1")
    push!(LOAD_PATH, folder)
    @eval import Walker
end
println(Walker.kind(1), " ", Walker.kind(""), " ", Walker.PART, " ", isdefined(Core, :PhiCNode))  # => known false 1 false
println(haskey(task_local_storage(), :SOURCE_PATH))  # => false
try Walker.Extruded(1) catch e; println(sprint(showerror, e)) end  # => `Extruded` is not supported by Newt
try Base._wait2 catch e; println(e.msg) end  # => `_wait2` is not supported by Newt
Base.NoSuchType  # error: UndefVarError: `NoSuchType` not defined
