println(include("parts/outer.jl"))  # => (11, "inner.jl")
module M
include("parts/deeper/inner.jl")
end
println(M.depth)  # => 10
name = "inner"
println(Base.include(M, "parts/deeper/$name.jl"))  # => inner.jl
include(x -> Meta.isexpr(x, :(=)) ? :($(x.args[1]) = -1) : x, "parts/deeper/inner.jl")
println(depth)  # => -1
