x = 1
module A
x = 2
module B
x = 3
using ..A: x as outer
import ...A
end
end
println((x, A.x, A.B.x, A.B.outer))  # => (1, 2, 3, 2)
println(A.B, " ", parentmodule(A.B) === A.B.A, " ", fullname(A.B))  # => Main.A.B true (:Main, :A, :B)
println(isdefined(A, :println), " ", isdefined(A.B, :y))  # => true false
