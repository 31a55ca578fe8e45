# A test that expects a `LoadError` of `macroexpand` passes, though the error is no longer wrapped.
using Test
macro refuse() error("no") end
println(typeof(@test_throws LoadError macroexpand(Main, :(@refuse))))  # => Test.Pass
