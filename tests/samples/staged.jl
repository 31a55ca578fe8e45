@generated fieldtotal(x) = Expr(:call, :+, (:(getfield(x, $i)) for i in 1:fieldcount(x))...)

function width(::NTuple{N,Any}) where {N}
    if @generated
        :($N)
    else
        N
    end
end

Base.@assume_effects :foldable triangle(n) = sum(1:n)

converter(::Type{T}) where {T} = x -> T(x)

println(fieldtotal((1, 2.5, 3)))
println(width((:a, :b)))
println(triangle(10))
println(converter(Float32)(2))
