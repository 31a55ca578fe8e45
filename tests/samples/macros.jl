# The library's macros. A `.bc` file holds their expansions, and so the private names that those call. Each has a
# statement of its own, since one that needs the run would keep its neighbours from being expanded.

using Dates, Distributed, InteractiveUtils, Logging, Markdown, Printf, Test
using Base.Cartesian, Base.ScopedValues

println(v"1.2.3-rc")
println(r"a+"i)
println(s"\1")
println(b"ab")
println(big"10")
println(int128"5", uint128"6")
println(MIME"text/html"())
println(html"<b>".content, text"t".content)
println(lazy"$(1 + 1)!")
println(`a $(2) "b c"`)
println(dateformat"yyyy")
println(strip(string(md"*a* $(1)")))

@enum Colour::UInt8 red = 1 green
println((green, Colour(1), instances(Colour)))
@kwdef struct Options{T}
    size::T = 2
end
@deprecate old(x) identity(x)
println(Options(), old(3))
println(@NamedTuple{a::Int})
println(@Kwargs{a::Int} <: AbstractDict)

v = [1, 2, 3, 4]
@views v[1:2] .+= v[3:4]
println(@view v[2:end])
println(@. v^2 + 1)
println(@evalpoly 2 1 2)
println(@ntuple(2, i -> v[i]), @nany(2, i -> v[i] > 5))
@nloops 1 i v print(@nref 1 v i)
println()

mutable struct Cell
    @atomic value::Int
end
cell = Cell(1)
println(@atomic cell.value += 1)
println(@atomic cell.value max 5)
println(@atomicswap cell.value = 7)
println(@atomicreplace cell.value 7 => 8)

@gensym fresh
@assert fresh isa Symbol
@show 1 + 1
println(@invoke abs(1::Signed))
println(@invokelatest abs(1))
println(@macroexpand 1)
println(@something(nothing, 1), @coalesce(missing, 2))
println(let x = 1; Base.@locals end)
println(@which(abs(1)).name)
println(@ccall strlen("abc"::Cstring)::Csize_t)

redirect_stdout(() -> (@time 1; @timev "label" 1; @showtime 1), devnull)
println((@elapsed(1) >= 0, @timed(1).value, @allocated(1) >= 0, @allocations(1) >= 0))

@sync @async println(1)
@sync Threads.@spawn println(2)
Threads.@threads for i in 3:3; println(i) end
@lock ReentrantLock() println(4)
println(fetch(schedule(@task 5)))
const LEVEL = ScopedValue(0)
@with LEVEL => 6 println(LEVEL[])

println(fetch(@spawnat 1 1))
println(@fetch 2)
println(@fetchfrom 1 3)
total = @distributed (+) for i in 1:3; i end
println(total)

@printf("%5.2f\n", pi)
println(@sprintf("%03d", 7))

with_logger(() -> (@info("a", x = 1); @warn("b"); @error("c"); @debug("d")), ConsoleLogger(devnull))
with_logger(() -> @logmsg(Logging.Info, "e"), ConsoleLogger(devnull))

@test 1 == 1
@test isapprox(1, 1.01; atol=0.1)
@test 1 ≈ 1.01 atol=0.1
@test !isempty([1]) && true
@test false broken=true
@test_broken false
@test_skip false
@test_throws DomainError sqrt(-1)
@inferred abs(1)
@test_logs abs(1)
@test_warn "f" println(stderr, "f")
@test_nowarn 1
redirect_stdout(() -> @testset("one", begin @test true end), devnull)
redirect_stdout(() -> @testset("number $i", for i in 1:2; @test i > 0 end), devnull)
