using Test
@testset "outer" verbose=true showtiming=false begin
    @test 1.0 ≈ 1.05 atol=0.1
    @testset "n = $n" for n in 1:2
        @test 0 < n <= 2
        @test_throws DivideError n ÷ 0
    end
    @test_broken false
end
# => Test Summary: | Pass  Broken  Total
# => outer         |    5       1      6
# =>   n = 1       |    2              2
# =>   n = 2       |    2              2
