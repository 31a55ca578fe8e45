# A BitArray keeps 64 elements in each word of `chunks`, and zeros after the last.
is_clean(B) = length(B.chunks) == cld(length(B), 64) && sum(count_ones, B.chunks; init=0) == sum(collect(B))
agrees(B, A) = B isa BitArray && is_clean(B) && collect(B) == A

b = trues(130)
words = b.chunks
b[3] = false
println(words, " ", b.len, " ", falses(3, 2).dims, " ", b[4])
# => UInt64[0xfffffffffffffffb, 0xffffffffffffffff, 0x0000000000000003] 130 (3, 2) true
words[1] = 5
println(findall(b[1:64]), " ", count(b), " ", reshape(b, 65, 2).chunks === words, " ", sizeof(b))
# => [1, 3] 68 true 24

pattern(n, k) = [i * i % k < 2 for i in 1:n]
function check_length(n)
    p, q = pattern(n, 7), pattern(n, 5)
    a, c = BitVector(p), BitVector(q)
    return agrees(a .& .!c, map((x, y) -> x && !y, p, q)) && agrees(a .== c, map(==, p, q)) &&
           agrees(map(<=, a, c), map(<=, p, q)) && agrees(xor.(a, true), map(!, p)) && agrees((1:n) .> 70, 1:n .|> >(70)) &&
           agrees(reverse(a), reverse(p)) && agrees([a; c], [p; q]) && agrees(a[n÷3+1:end], p[n÷3+1:end]) &&
           agrees(append!(copy(a), c), [p; q]) && agrees(pushfirst!(copy(a), true), [true; p]) &&
           agrees(resize!(trues(n), n ÷ 2), fill(true, n ÷ 2)) && agrees(circshift(a, 67), circshift(p, 67)) &&
           agrees(deleteat!(copy(a), 1:n÷2), p[n÷2+1:end]) && findall(a) == findall(p) && (1:n)[a] == findall(p) &&
           findlast(!, a) == findlast(!, p) && findnext(!, trues(n), 1) === nothing && all(trues(n)) && any(a) == any(p)
end
println(all(check_length, (0, 1, 63, 64, 65, 128, 200)))  # => true

overlapping = BitVector(pattern(200, 7))
println(copyto!(overlapping, 30, overlapping, 1, 150)[30:179] == pattern(150, 7), " ", (overlapping << 199)[1])
# => true false
grid = falses(70, 3)
grid[60:66, 2:3] .= true
println(count(grid), " ", findfirst(grid), " ", findnext(grid, 137), " ", argmax(grid), " ", sum(grid; dims=1))
# => 14 CartesianIndex(60, 2) 200 CartesianIndex(60, 2) [0 7 7]
println((x -> x < 3 ? true : x).(1:4), " ", try grid[71, 1] catch e sprint(showerror, e) end)
# => Integer[true, true, 3, 4] BoundsError: attempt to access 70×3 BitMatrix at index [71, 1]
println(try [1 2; 3 4][trues(3), 1] catch e sprint(showerror, e) end)
# => BoundsError: attempt to access 2×2 Matrix{Int64} at index [3-element BitVector, 1]
