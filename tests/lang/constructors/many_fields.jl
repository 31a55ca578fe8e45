@eval mutable struct Wide
    $((Symbol(:f, i) for i in 1:100)...)
    Wide() = new(1, 2)
end
wide = Wide()
wide.f99 = 99
println([i for i in 1:100 if isdefined(wide, i)])  # => [1, 2, 99]
