macro guarded(code) Expr(:tryfinally, esc(code), :(print("after "))) end
function assigned()
    @guarded x = 1
    x
end
println(assigned())  # => after 1
