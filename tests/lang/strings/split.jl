show_parts(parts) = println(join(map(repr, parts), ' '))
show_parts(split("  a b\t\nc "))  # => "a" "b" "c"
show_parts(split("a,b,,c,", ','))  # => "a" "b" "" "c" ""
show_parts(split("a,b,,c,", ","; keepempty=false))  # => "a" "b" "c"
show_parts(split("a::b::c", "::"; limit=2))  # => "a" "b::c"
show_parts(split("aé∀", ""))  # => "a" "é" "∀"
show_parts(split("a1b;c", ['1', ';']))  # => "a" "b" "c"
show_parts(split("a12b3", r"\d+"))  # => "a" "b" ""
show_parts(split("", ','))  # => ""
show_parts(rsplit("M.a.r.c.h", '.'; limit=2))  # => "M.a.r.c" "h"
println(split("a b"), length(split("")))  # => SubString{String}["a", "b"]0
