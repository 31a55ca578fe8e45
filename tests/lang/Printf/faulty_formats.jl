using Printf
complaint(text) = try Printf.Format(text) catch e; repr(sprint(showerror, e)) end
println(complaint("ab %5.2y"))
# => "InvalidFormatStringError: 'y' is not a valid type specifier\n    \"ab %5.2y\"\n        ----^\n"
println(complaint("%5l"))
# => "InvalidFormatStringError: Length modifier is missing type specifier\n    \"%5l\"\n     --^\n"
println(@sprintf("%5.3s|%-4.1s|", "日本語", "abc"))  # =>   日|a   |
