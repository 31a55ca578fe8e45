# Under `@views`, an update reads its target through a view too.
struct Probe
    rows::Vector{Int}
end
Base.getindex(::Probe, i) = 10
Base.setindex!(probe::Probe, x, i) = push!(probe.rows, x)

a = collect(1:6)
@views a[2:end-1] .+= a[1:end-2]
println(a) # => [1, 3, 5, 7, 9, 6]
@views a[1:2] += a[5:6]
@views a[end] *= 2
@views @. a[begin:3] -= 1
println(a) # => [9, 8, 4, 7, 9, 12]
probe, table = Probe([]), Dict(1 => [1, 2])
@views probe[1] += 1
@views table[1] .+= 1
println(probe.rows, " ", table[1]) # => [11] [2, 3]

bump!(v) = @views v[2:end] .+= 1
long = zeros(100_000)
bump!(long)
println(@allocated(bump!(long)) < sizeof(long) ÷ 2) # => true
