using Base64
println(base64encode("Hello!"), ' ', base64encode("Hi"), ' ', base64encode("H"))  # => SGVsbG8h SGk= SA==
println(String(base64decode("SGVs\nbG8=")))  # => Hello
