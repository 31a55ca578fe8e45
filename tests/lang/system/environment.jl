ENV["NEWT_EXAMPLE"] = 1
println(repr(ENV["NEWT_EXAMPLE"]), withenv(() -> haskey(ENV, "NEWT_EXAMPLE"), "NEWT_EXAMPLE" => nothing))  # => "1"false
println(pop!(ENV, "NEWT_EXAMPLE"), get(ENV, "NEWT_EXAMPLE", "unset"))  # => 1unset
