using Printf
written = Ref(0)
println(@sprintf("%4d é%n|%s", 7, written, "rest"), " ", written[])  # =>    7 é|rest 7
