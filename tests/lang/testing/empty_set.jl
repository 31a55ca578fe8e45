using Test
@testset "nothing" showtiming=false begin end
# => Test Summary: |
# => nothing       | None
