@generated describe(x, ::Val{N}, kinds...) where {N} = :(($(string(x)), N, $kinds, x, kinds))
println(describe(Int, Val(:a), Int))  # => ("Type{Int64}", :a, (Type{Int64},), Int64, (Int64,))
println(describe(Bool, Val(:b), Bool))  # => ("Type{Bool}", :b, (Type{Bool},), Bool, (Bool,))
@generated fields(x; extra=0) = Expr(:call, :+, :extra, (:(x.$name) for name in fieldnames(x))...)
println(sum(fields((a=i, b=1); extra=1) for i in 1:100))  # => 5250
