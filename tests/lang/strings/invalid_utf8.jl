s = "\xc0\xa0\xe2\x88\xe2|"
println(collect(s))  # => ['\xc0\xa0', '\xe2\x88', '\xe2', '|']
println(isvalid(s), ' ', length(s), ' ', repr(s))  # => false 4 "\xc0\xa0\xe2\x88\xe2|"
println("\xe2\x88" * "\x80", ' ', join(collect(s)) == s)  # => ∀ true
println(findfirst("\x88", "∀"), ' ', startswith("∀", "\xe2"))  # newt only: Julia refuses it  # => nothing false
