include("support/listing.jl")

label(name, row, column) = name * string(row) * (":" * string(column))
println(count(==("Intrinsic"), operations(label, "cell", 1, 2)), " ", label("é", -10, 0))  # => 1 é-10:0

both(n) = (digits = string(n); (digits, digits * '!' * string(:end)))
println(both(typemin(Int)))  # => ("-9223372036854775808", "-9223372036854775808!end")
