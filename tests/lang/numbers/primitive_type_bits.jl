# The integer intrinsics work on the bits of any primitive type.
primitive type Flags 16 end
primitive type Wide 128 end
flags(x) = Base.bitcast(Flags, UInt16(x))
bits(x::Flags) = Base.bitcast(UInt16, x)

println(bits(Base.or_int(flags(1), flags(4))), " ", bits(Base.not_int(flags(1))))  # => 5 65534
println(bits(Base.add_int(flags(65535), flags(2))), " ", Base.eq_int(flags(3), flags(3)))  # => 1 true
println(bits(Base.shl_int(flags(3), 0x0f)), " ", bits(Base.lshr_int(flags(65535), UInt(8))))  # => 32768 255
println(Base.bitcast(UInt128, Base.shl_int(Base.bitcast(Wide, UInt128(1)), 100)) == UInt128(2)^100)  # => true
