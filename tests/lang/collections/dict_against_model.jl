# Random insertions and deletions of keys that collide, checked against an array.
struct Colliding
    n::Int
end
Base.hash(key::Colliding, h::UInt) = hash(key.n % 7, h)

function agrees(make_key)
    d, model, seed = Dict{Any,Int}(), zeros(Int, 60), 1
    for step in 1:1500
        seed = (seed * 1103515245 + 12345) % 2^31
        n = (seed >> 8) % 60 + 1
        model[n] = isodd(seed >> 20) ? step : 0
        model[n] == 0 ? delete!(d, make_key(n)) : (d[make_key(n)] = step)
        length(d) == count(!iszero, model) || return false
    end
    return all(n -> get(d, make_key(n), 0) == model[n], 1:60) && sum(values(d)) == sum(model)
end
println(agrees(identity), " ", agrees(Colliding))  # => true true
