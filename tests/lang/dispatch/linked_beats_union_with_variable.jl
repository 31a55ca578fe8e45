store(::Pair{K,V}, ::Union{V,Pair{K,V}}, ::Union{K,Real}) where {K,V} = :loose
store(::Pair{K,V}, ::V, ::V) where {K,V} = :linked
println(store(:a => 1, 2, 3), " ", store(:a => 1, 2, :b))  # => linked loose

corner(::Val{N}) where {N} = :alone
corner(::Val{N}, ::Vararg{Int,N}) where {N} = :counted
println(corner(Val(0)), " ", corner(Val(1), 5))  # => alone counted
