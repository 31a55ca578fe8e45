using SHA, CRC32c, UUIDs
message = "abc"^50
println(bytes2hex(sha1(message))[end-31:end])  # => c85d22dd020fe7052ef1a9bc3c381dde
println(bytes2hex(sha224(message))[end-31:end])  # => 763e35a412bfb146994bf680a9abf0eb
println(bytes2hex(sha256(message))[end-31:end])  # => fb00456ac6c32ebe96581ce34cfe2596
println(bytes2hex(sha384(message))[end-31:end])  # => 36be359fdaf2a38a6bea6251e480145b
println(bytes2hex(sha512(message))[end-31:end])  # => cd69f7a21ede6f766783932dfe9f0333
println(bytes2hex(sha3_256(message))[end-31:end])  # => 14fbd6c38b82415813361db839250815
println(bytes2hex(sha3_512(message))[end-31:end])  # => 3f31b64504d8d11647878f8e3de41ca7
context = SHA256_CTX()
foreach(_ -> update!(context, b"abc"), 1:50)
println(digest!(context) == sha256(message))  # => true
println(bytes2hex(hmac_sha1(Vector{UInt8}("key"), "text")))  # => 369e2959eb49450338b212748f77d8ded74847bb
println(repr(crc32c("123456789")))  # => 0xe3069283
println(uuid5(UUIDs.namespace_dns, "example.org"))  # => aad03681-8b63-5304-89e0-8ca8f49461b5
println(uuid_version.([uuid1(), uuid4(), uuid7()]))  # newt only: from a later Julia  # => [1, 4, 7]
