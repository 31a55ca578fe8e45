module A
export f
f() = 1
end
module B
export f
f() = 2
end
using .A, .B
println(A.f() + B.f())  # => 3
f()  # error: UndefVarError: `f` not defined
