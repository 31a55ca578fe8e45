# Selecting by a comparison does less work than sorting, and gives what a stable sort would.
items = [(mod(37i, 101) ÷ 3, i) for i in 1:500]
comparisons = Ref(0)
less(a, b) = (comparisons[] += 1; a[1] < b[1])
sorted = sort(items; lt=less)
full, comparisons[] = comparisons[], 0
println(partialsort(items, 3; lt=less) == sorted[3], " ", comparisons[] < full)  # => true true
println(all(k -> partialsort(items, k; lt=less) == sorted[k], (1, 250, 500, 1:20, 240:260, 10:-1:1)))  # => true
println(items[partialsortperm(items, 5:9; lt=less)] == sorted[5:9])  # => true
println(sort(items; lt=less, alg=PartialQuickSort(30))[1:30] == sorted[1:30])  # newt only: it is stable  # => true
