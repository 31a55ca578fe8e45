macro inline(code) :(:mine) end
Base.@inline f() = 1
println(@inline(2), " ", f())  # => mine 1
