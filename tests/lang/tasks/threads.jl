using Base.Threads
total = Atomic{Int}(0)
@threads for i in 1:10
    atomic_add!(total, i)
end
println(total[], " ", fetch(@spawn 1 + 1), " ", threadid())  # => 55 2 1
