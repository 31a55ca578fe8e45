# A float range keeps its extra precision whatever number it is shifted or scaled by.
r = range(-1.2, 1.2, 400)
println((im .* r)[200]) # => 0.0 - 0.0030075187969924814im
println((r .* (2 + im))[10]) # => -2.291729323308271 - 1.1458646616541355im
println((r .+ im)[end]) # => 1.2 + 1.0im
println((im .- r)[200]) # => 0.0030075187969924814 + 1.0im
println((r ./ (1 + im))[200]) # => -0.0015037593984962407 + 0.0015037593984962407im
println(reverse(im .* r)[200]) # => 0.0 + 0.0030075187969924814im
println(((im .* r) .+ 1)[200]) # => 1.0 - 0.0030075187969924814im
println((r .+ 1 // 3)[end]) # => 1.5333333333333332
println((r .+ pi)[200]) # => 3.1385851347928004
println((r .+ 0x01)[2]) # => -0.19398496240601504
println(abs(last((0:0.1:1) .* big(2)) - 2) < 1e-30) # => true
