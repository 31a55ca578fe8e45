using Base.Checked
println(checked_add(1, 2, 3), " ", mul_with_overflow(0x10, 0x10))  # => 6 (0x00, true)
checked_add(typemax(Int), 1)
# error: OverflowError: 9223372036854775807 + 1 overflowed for type Int64
