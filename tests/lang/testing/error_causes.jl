using Test

struct Keep <: Test.AbstractTestSet
    results::Vector{Any}
end
Keep(description::String) = Keep([])
Test.record(set::Keep, result) = push!(set.results, result)
Test.finish(set::Keep) = set

fail_twice() = try error("one") catch; error("two") end
set = @testset Keep "causes" begin
    @test fail_twice()
    fail_twice()
end
println([occursin("caused by: one", string(result)) for result in set.results])  # => Bool[1, 1]
