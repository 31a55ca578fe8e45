mutable struct Counter
    @atomic n::Int
end
c = Counter(1)
println(@atomicswap c.n = 5)  # => 1
println(@atomicreplace c.n 5 => 6)  # => (old = 5, success = true)
println(@atomicreplace c.n 5 => 7)  # => (old = 6, success = false)
