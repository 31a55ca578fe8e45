println(replace("first second", r"(\w+) (?<other>\w+)" => s"\g<other> \1"))  # => second first
println(replace("a", r"." => s"\g<0>\\1"), ' ', replace("ab", r"(x)?b" => s"[\1]"), ' ', s"\1")  # => a\1 a[] \1
println(replace("a1b22", r"\d+" => digits -> length(digits)))  # => a1b2
