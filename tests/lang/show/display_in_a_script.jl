# Only the REPL cuts what it displays down to the screen.
display(collect(1:30)')
# => 1×30 adjoint(::Vector{Int64}) with eltype Int64:
# =>  1  2  3  4  5  6  7  8  9  10  11  12  13  14  15  16  17  18  19  20  21  22  23  24  25  26  27  28  29  30

show(stdout, MIME"text/plain"(), "abcdefghij"^4; limit=25)
println()  # => "abcd" ⋯ 33 bytes ⋯ "hij"
println(repr("image/png", UInt8[1]))  # => UInt8[0x01]
