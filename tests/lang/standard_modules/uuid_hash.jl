# A `Dict` of identifiers is in Julia's order only if they have its hash.
println(repr(hash(Base.UUID(UInt128(5) << 64 | 9))))  # => 0xf5fc60a8c186745a
