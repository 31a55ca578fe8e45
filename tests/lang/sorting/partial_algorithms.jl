values = [i * 37 % 101 for i in 1:100]
part = sort(values; alg=PartialQuickSort(10))
println(part[1:10], " ", issorted(part), " ", sort(values; alg=Base.Sort.ScratchQuickSort(40:42))[40:42])
# => [1, 2, 3, 4, 5, 6, 7, 8, 9, 10] false [40, 41, 42]

struct Bubble <: Base.Sort.Algorithm end
println(try sort([2, 1]; alg=Bubble()) catch e typeof(e) end)  # => ArgumentError
Base.sort!(v::AbstractVector{Int}, lo::Integer, hi::Integer, ::Bubble, o::Base.Ordering) = sort!(v, lo, hi, MergeSort, o)
println(sort([2, missing, 1]; alg=Base.Sort.InitialOptimizations(Bubble())))  # => Union{Missing, Int64}[1, 2, missing]
