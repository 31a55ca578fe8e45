# Each kind of key takes its own way through the sort, and all must keep equal elements in order.
items = [(i * 7919 % 13 - 6, i) for i in 1:60]
grouped(keys) = [item for key in keys for item in items if item[1] == key]
for key in (identity, Int8, Float32, float, k -> 'g' + k, k -> "long prefix " * ('g' + k), k -> (0, k), k -> k // 1)
    print(sort(items; by=key ∘ first) == grouped(-6:6) && sort(items; by=key ∘ first, rev=true) == grouped(6:-1:-6), ' ')
end
println(sort(items; lt=(a, b) -> a[1] < b[1]) == sort(items) == grouped(-6:6))
# => true true true true true true true true true
