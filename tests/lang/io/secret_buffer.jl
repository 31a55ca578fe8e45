key = UInt8[1, 2, 3]
secret = Base.SecretBuffer!(key)
println(key, " ", secret, " ", read(secret, 2))  # => UInt8[0x00, 0x00, 0x00] SecretBuffer("*******") UInt8[0x01, 0x02]
write(seekend(secret), "more than there was room for")
println(Base.shred!(position, secret), " ", eof(secret), " ", Base.isshredded(secret))  # => 31 true true
