# A program's primitive integers print as the built-in ones do.
# newt only: Julia needs their arithmetic for that
primitive type Int24 <: Signed 24 end
primitive type UInt24 <: Unsigned 24 end
negative, large = Base.trunc_int(Int24, -300), Base.trunc_int(UInt24, 70000)
println(negative, " ", large, " ", repr(large), " ", 0x07, " ", repr(0x07))  # => -300 70000 0x011170 7 0x07
