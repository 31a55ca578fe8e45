using Test

struct Printing <: Test.AbstractTestSet end
Printing(name) = Printing()
Test.record(::Printing, result) = foreach(println, split(strip(string(result)), '\n')[2:end])
Test.finish(set::Printing) = set

@testset Printing "wrong" begin
    @test_throws DomainError error("other")
end
# =>   Expression: error("other")
# =>     Expected: DomainError
# =>       Thrown: ErrorException
