using Test
Test.TESTSET_PRINT_ENABLE[] = false
@testset begin
    @test true
    @test 1 + 1 == 3
    @test_throws ArgumentError error("other")
    @test error("thrown")
    @test 1
    @test true broken=true
    @test false skip=true
    error("outside")
end
# error: Some tests did not pass: 1 passed, 2 failed, 4 errored, 1 broken.
