class Style
    size::Float64
    name::String
    new(; .size = 1, .name = "plain") end
end
println(Style(), Style(size = 2, name = "big"))  # => Style(1.0, "plain")Style(2.0, "big")
try Style.large catch e; println(e.msg) end  # => class Style has no constructor or static field large
Style(name = :big)
# error: TypeError: in keyword argument name, expected String
