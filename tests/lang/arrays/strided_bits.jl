# Filling every few bits leaves those between as they were.
for r in (1:2:200, 190:-7:3, 5:130:200, 3:2:2)
    print(findall(fill!(view(falses(200), r), true).parent) == sort(r) == findall(!, fill!(view(trues(200), r), 0).parent), ' ')
end
println()  # => true true true true
