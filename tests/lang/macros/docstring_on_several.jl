# Each part of a tuple gets the docstring, and those that are definitions still run.
"Shared."
((const first_name = 1), const second_name = first_name + 1)
println(second_name, " ", strip(string(@doc second_name)))  # => 2 Shared.
