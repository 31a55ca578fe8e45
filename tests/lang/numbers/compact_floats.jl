compact(x) = repr(x; context=:compact => true)
println(compact(123456.789), " ", compact(-120000.4), " ", compact(100000.3f0))  # => 1.23457e5 -1.2e5 1.0f5
println(compact(123456.0), " ", compact(100000.03), " ", compact(12345.678))  # => 123456.0 100000.0 12345.7
println(:($(1 + 2im) * x))  # => (1 + 2im) * x
