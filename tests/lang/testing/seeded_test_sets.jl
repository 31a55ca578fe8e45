# Each test set starts from the last seed, and leaves the generator as it found it.
using Test, Random
Test.TESTSET_PRINT_ENABLE[] = false
Random.seed!(7)
expected = rand(2)
Random.seed!(7)
rand()
@testset "repeats" for _ in 1:2
    println(rand() == expected[1])
end
# => true
# => true
println(rand() == expected[2])  # => true
