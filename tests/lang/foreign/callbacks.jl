# C calls Julia. A `@cfunction` that is called by `ccall` also tries both ends of the calling convention.
complains(f, text) = println(try f() catch e; occursin(text, sprint(showerror, e)) end)

sort_in_c!(v, order) = (ccall(:qsort, Cvoid, (Ptr{Cvoid}, Csize_t, Csize_t, Ptr{Cvoid}), v, length(v), 8, order); v)
ascending(a, b)::Cint = cmp(a, b)
println(sort_in_c!([3, 1, 2], @cfunction(ascending, Cint, (Ref{Int}, Ref{Int})))) # => [1, 2, 3]

function by_distance(center)
    order = (a, b) -> Cint(cmp(abs(a - center), abs(b - center)))
    return @cfunction($order, Cint, (Ref{Float64}, Ref{Float64}))
end
println(sort_in_c!([1.0, 9.0, 6.0], by_distance(7)), ' ', by_distance(0) isa Base.CFunction) # => [6.0, 9.0, 1.0] true

struct Mixed
    ratio::Float32
    tag::Int8
    weight::Float64
end
struct Large
    parts::NTuple{5,Int}
end
mutable struct Counter
    count::Int32
end
for (T, x) in ((Mixed, Mixed(0.5, -2, 8)), (Large, Large((1, 2, 3, 4, 5))), (NTuple{3,Float32}, (1f0, 2f0, 3f0)),
               (Int8, Int8(-5)), (Int128, -Int128(2)^70), (Counter, Counter(4)))
    @eval println(ccall(@cfunction(identity, $T, ($T,)), $T, ($T,), $x))
end
# => Mixed(0.5f0, -2, 8.0)
# => Large((1, 2, 3, 4, 5))
# => (1.0f0, 2.0f0, 3.0f0)
# => -5
# => -1180591620717411303424
# => Counter(4)

# More than the registers hold.
digits_of(xs...) = foldl((n, x) -> 10n + x, xs; init=0.0)
spread = @cfunction(digits_of, Float64, (Int8, Float32, Int, Int, Int, Int, Int, Int, Int16, Int, Float64))
println(ccall(spread, Float64, (Int8, Float32, Int, Int, Int, Int, Int, Int, Int16, Int, Float64),
              1, 2, 3, 4, 5, 6, 7, 8, 9, 0, 1)) # => 1.2345678901e10

# Objects go through C by their addresses.
note(list, item) = (push!(list, item); nothing)
notes = []
ccall(@cfunction(note, Cvoid, (Any, Any)), Cvoid, (Any, Any), notes, (:a, "b"))
ccall(@cfunction(note, Cvoid, (Any, Ref{Counter})), Cvoid, (Any, Ref{Counter}), notes, Counter(9))
println(notes) # => Any[(:a, "b"), Counter(9)]

# A callback may collect, and raise, under a loop that has become machine code.
noisy(i) = i == 30_000 ? error("at $i") : length(string(i))
function drive(callback, range)
    kept, total = [0], 0
    try
        for i in range
            total += ccall(callback, Int, (Int,), i)
            kept = [kept[1] + 1]
        end
    catch exception
        println(exception.msg)
    end
    return kept[1], total
end
println(drive(@cfunction(noisy, Int, (Int,)), 1:40_000))
# => at 30000
# => (29999, 138889)

# C finishes its work before the exception goes on.
calls = 0
failing(a, b)::Cint = (global calls += 1; error("no order"))
complains(() -> sort_in_c!([3, 1, 2], @cfunction(failing, Cint, (Ref{Int}, Ref{Int}))), "no order")
# => true
println(calls) # => 1
complains(() -> ccall(@cfunction(identity, Cint, (Int,)), Cint, (Int,), 1), "in cfunction, expected Int32")
# => true
