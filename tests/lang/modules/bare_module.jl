baremodule Bare
pair = tuple(1, nothing)
import Base: +
two = 1 + 1
end
println(Bare.pair, Bare.two)  # => (1, nothing)2
println([isdefined(Bare, name) for name in (:println, :eval, :include, :Int)])  # => Bool[0, 1, 0, 1]
