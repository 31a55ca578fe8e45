# newt only: Julia precompiles packages in another process, and wraps their errors otherwise
push!(LOAD_PATH, joinpath(@__DIR__, "packages"))
module User
using Counting  # => loading Counting
println(tick!())  # => 1
end
import Counting as C
println(C, " ", parentmodule(C), " ", C.tick!())  # => Counting Counting 2
println(basename(pathof(C)), " ", basename(pkgdir(C)), " ", pathof(User))  # => Counting.jl Counting nothing
for _ in 1:2
    try @eval using Broken catch e; println(e.error.msg) end
end
# => broken
# => broken
try @eval using Misnamed catch e; println(occursin("did not define the expected module", e.msg)) end  # => true
using User  # error: Package User not found in current path, maybe you meant `import/using .User`
