mutable struct Lazy
    data
    Lazy(value) = complete!(new(), value)
end
complete!(x, value) = (println(isdefined(x, :data)); x.data = value; x)
println(Lazy(7).data)
# => false
# => 7
