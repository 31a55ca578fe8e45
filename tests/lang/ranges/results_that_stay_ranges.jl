println(unique(1:2:5), " ", unique(StepRangeLen(1, 0, 3)), " ", sortperm(5:-2:1), " ", union(Base.OneTo(2), Base.OneTo(4)))
# => 1:2:5 StepRangeLen(1, 0, 1) 3:-1:1 Base.OneTo(4)
println(intersect('a':2:'k', 'c':3:'z'), " ", isempty(intersect('a':'b', 'x':'z')))  # => 'c':6:'i' true
println(eltype([0f0:0.5f0:1f0, LinRange(0, 1, 3)]))  # => StepRangeLen{Float64, Float64, Float64, Int64}
