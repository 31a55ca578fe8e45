println(sprint(show, "a"), sprint(print, 1 / 3; context=:compact => true))  # => "a"0.333333
printstyled("plain\n"; color=:red)  # => plain
println(repr(sprint(io -> printstyled(io, "x"; color=:red, bold=true); context=:color => true)))
# => "\e[31m\e[1mx\e[22m\e[39m"
