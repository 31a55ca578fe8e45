# A package may move where `include` looks, through the task's storage.
# newt only: Julia keeps the script's own path there
mktempdir() do folder
    write(joinpath(folder, "Walker.jl"), """
        module Walker
        task_local_storage()[:SOURCE_PATH] = joinpath(@__DIR__, "inner", "any.jl")
        include("part.jl")
        end
        """)
    write(joinpath(mkdir(joinpath(folder, "inner")), "part.jl"), "const PART = 1")
    push!(LOAD_PATH, folder)
    @eval import Walker
end
println(Walker.PART)  # => 1
println(haskey(task_local_storage(), :SOURCE_PATH))  # => false
