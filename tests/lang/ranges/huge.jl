# These never visit the elements.
# newt only: Julia visits the elements for some of these
r = 1:10^12
println(10^11 in r, ' ', findfirst(==(10^11), r), ' ', findmax(r), ' ', argmin(reverse(r)) == length(r))
# => true 100000000000 (1000000000000, 1000000000000) true
println(allunique(r), issorted(r), isequal(r, 1:1:10^12), hash(r) == hash(1:1:10^12), searchsortedfirst(r, 7))
# => truetruetruetrue7
