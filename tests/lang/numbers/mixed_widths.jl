println(typeof(0x01 + 1), " ", typeof(Int8(1) + 0x01), " ", typeof(0x01 * Int16(1)))  # => Int64 UInt8 Int16
println(typeof(true + true), " ", typeof(true * true), " ", typeof(true + 0x01))  # => Int64 Bool UInt8
println(typeof(1 + 1f0), " ", typeof(1f0 + 1.0), " ", typeof(Float16(1) * 2))  # => Float32 Float64 Float16
println(promote(1, 2.5, 1 // 4))  # => (1.0, 2.5, 0.25)
println(promote_type(Int8, UInt16, Int32), " ", promote_type(Int, String))  # => Int32 Any
println(promote_type(Complex{Int}, Rational{Int8}))  # => Complex{Rational{Int64}}
