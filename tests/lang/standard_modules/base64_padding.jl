using Base64
println(map(String ∘ base64decode, ["YQ", "YQ=", "YQ==", "YWI", "YW\nJj"]))  # => ["a", "a", "a", "ab", "abc"]
println(stringmime("image/png", UInt8[1, 2, 3]))  # => AQID
base64decode("YWJjZ")
# error: malformed base64 sequence
