include("support/listing.jl")

Base.@assume_effects :foldable triangle(n) = (total = 0; for i in 1:n; total += i; end; total * factor())
Base.@assume_effects :total !:consistent unpromised(n) = (total = 0; for i in 1:n; total += i; end; total)
factor() = 1
tenth() = Val(triangle(10))
println(Base.promote_op(tenth), " ", Base.promote_op(() -> Val(unpromised(10))) == Val{55})  # => Val{55} false
factor() = 2
println(Base.promote_op(tenth))  # => Val{110}

# What may change is no constant, whatever the function promises.
Base.@pure first_of(v) = v[1]
Base.@pure fresh(n) = [n]
const LIST = [1]
look() = (first_of(LIST), fresh(1))
foreach(_ -> look(), 1:1000)
LIST[1] = 2
println(look()[1], " ", look()[2] === look()[2])  # => 2 false

spread(::Type{T}) where {T} = Val((T.parameters...,))
println(Base.promote_op(spread, Type{Tuple{2,3}}))  # => Val{(2, 3)}

function measure(xs; exact=true, unit=:one)
    total = 0
    for x in xs
        total += x
    end
    return exact ? total : total / 2
end
passed_on(xs; keywords...) = measure(xs; keywords...)
println(Base.promote_op(xs -> measure(xs; exact=false, unit=:two), Vector{Int}))  # => Float64
println(Base.promote_op(xs -> passed_on(xs; exact=false), Vector{Int}), " ", Base.promote_op(measure, Vector{Int}))  # => Float64 Int64

windows(::Val{n}, v) where {n} = [ntuple(i -> v[k+i], Val(n)) for k in 0:length(v)-n]
println(windows(Val(3), Int8[]), " ", windows(Val(2), [1, 2, 3]))  # => Tuple{Int8, Int8, Int8}[] [(1, 2), (2, 3)]
