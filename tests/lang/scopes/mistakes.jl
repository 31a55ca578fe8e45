for code in (
    :(function f() local x; global x end),
    :(function f() const x = 1 end),
    :(f(x, x) = 1),
    :(f(x) = (local x = 1)),
    :(function f() for outer i in 1:2 end end),
    :(function f() struct S end end),
    :(function f() _ + 1 end),
    :(function f(a=1, b) end),
    :(break),
    :(1 = 2),
    :(function f() @goto nowhere end),
    :(f(k=1, k=2)),
)
    try
        eval(code)
    catch e
        println(first(split(e.msg, " around ")))
    end
end
# => syntax: variable "x" declared both local and global
# => syntax: unsupported `const` declaration on local variable
# => syntax: function argument name not unique: "x"
# => syntax: local variable name "x" conflicts with an argument
# => syntax: no outer local variable declaration exists for "for outer"
# => syntax: "struct" expression not at top level
# => syntax: all-underscore identifier used as rvalue
# => syntax: optional positional arguments must occur at end
# => syntax: break or continue outside loop
# => syntax: invalid assignment location "1"
# => syntax: label "nowhere" referenced but not defined
# => syntax: keyword argument "k" repeated in call to "f"
