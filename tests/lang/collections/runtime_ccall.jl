names = ["a", "b"]
ccall(:jl_arrayunset, Cvoid, (Any, UInt), names, 1)
println(isassigned(names, 1), " ", isassigned(names, 2))  # => true false
ccall(:jl_no_such_function, Cint, ())  # newt only: a gap  # error: ccall of jl_no_such_function is not supported by Newt
