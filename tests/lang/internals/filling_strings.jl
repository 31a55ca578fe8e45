# Packages make a string and fill it, and hash their own strings as a `String` is hashed.
text = Base._string_n(4)
Base.__unsafe_string!(text, "c", 1 + Base.__unsafe_string!(text, '€', 1))
seed = UInt(7) + Base.memhash_seed
code = ccall(Base.memhash, UInt, (Ptr{UInt8}, Csize_t, UInt32), text, 4, seed % UInt32) + seed
println(text, code == hash("€c", UInt(7)))  # => €ctrue
