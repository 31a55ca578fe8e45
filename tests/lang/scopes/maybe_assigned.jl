function maybe(flag)
    flag && (x = 1)
    x
end
println(maybe(true))  # => 1
maybe(false)  # error: UndefVarError: `x` not defined
