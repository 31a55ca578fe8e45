using Test
struct Gathered <: Test.AbstractTestSet; results::Vector{Any} end
Gathered(description::String) = Gathered(Any[])
Test.record(set::Gathered, result) = push!(set.results, result)
Test.finish(set::Gathered) = set.results
results = @testset Gathered "all" begin
    x = 2
    @test x + 1 == 4
    @test !isempty(1:0)
    @test_throws "lost" error("all is lost")
    @test_throws ErrorException("a") error("b")
end
println(map(nameof ∘ typeof, results))  # => [:Fail, :Fail, :Pass, :Fail]
println(results[1].orig_expr, " / ", results[1].data)  # => x + 1 == 4 / 3 == 4
println(results[2].data)  # => !(isempty(1:0))
