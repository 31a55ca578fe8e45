# An index, count or size whose low 32 bits would be valid is still out of range.
far = 2^32
kind(f) = try f(); :nothing_thrown catch e; nameof(typeof(e)) end
v, m, s = [1, 2, 3], [1 2; 3 4], "abc"
for index in (far + 1, -far + 1)
    println(unique(map(kind, (() -> v[index], () -> v[index] = 0, () -> m[1, index], () -> (1, 2)[index],
        () -> s[index], () -> codeunit(s, index), () -> getfield(1 => 2, index), () -> copyto!(v, index, v, 1, 1)))))
end
# => [:BoundsError]
# => [:BoundsError]
println(kind(() -> copyto!(v, 1, v, 1, far + 1)))  # => BoundsError
println(isassigned(v, far + 1), " ", size(m, far + 1))  # => false 1
println(replace("aaa", "a" => "b"; count=far + 1))  # => bbb
println(kind(() -> zeros(2^50 + 1)))  # => OutOfMemoryError
println(kind(() -> repeat("a", 2^50 + 1)))  # => OutOfMemoryError

# An error has the index as it was given.
index_in_error(pair, i) = try getfield(pair, i) catch e; e.i end
println([index_in_error(1 => 2, i) for i in (0, -1, far + 1)])  # => [0, -1, 4294967297]
