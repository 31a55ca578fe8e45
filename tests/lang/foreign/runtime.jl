# Functions of Julia's own runtime.
names = ["a", "b"]
ccall(:jl_arrayunset, Cvoid, (Any, UInt), names, 0)
println(isassigned(names, 1), " ", isassigned(names, 2))  # => false true
ccall(:jl_array_grow_at, Cvoid, (Any, Csize_t, Csize_t), push!(names, "c"), 0, 1)
println([isassigned(names, i) for i in 1:4], " ", names[3])  # => Bool[0, 0, 1, 1] b
println(ccall(:jl_array_to_string, Ref{String}, (Any,), [0x6f, 0x6b]))  # => ok
println(repr(ccall(:jl_symbol_n, Ref{Symbol}, (Ptr{UInt8}, Int), "name", 2)))  # => :na
println(ccall(:jl_new_structv, Any, (Any, Ptr{Any}, UInt32), Pair{Int,String}, Any[1, "x"], 2))  # => 1 => "x"

seed = UInt(7) + Base.memhash_seed
println(ccall(Base.memhash, UInt, (Ptr{UInt8}, Csize_t, UInt32), "text", 4, seed % UInt32) + seed == hash("text", UInt(7)))
# => true
ccall(:jl_no_such_function, Cint, ())  # newt only: a gap  # error: ccall of jl_no_such_function is not supported by Newt
