using Test
module Sample
bound(x::Vector{T}, ::Type{<:AbstractArray{S}}) where {T,S} = T
unbound(xs::T...) where {T} = T
either(x::Union{T,Nothing}) where {T} = T
end
println(sort([method.name for method in detect_unbound_args(Sample)]))  # => [:either, :unbound]

Test.TESTSET_PRINT_ENABLE[] = false
set = @testset begin
    @test true
    @testset begin @test true; @test_broken false end
end
println(Test.get_test_counts(set)[1:8], ' ', set.anynonpass)  # => (1, 0, 0, 0, 1, 0, 0, 1) false
