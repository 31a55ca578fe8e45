println(repr("a\"b\\c\$\t\e\x01é\u200b1"))  # => "a\"b\\c\$\t\e\x01é\u200b1"
println(escape_string("a\n\"b"), ' ', escape_string("a\nb", 'b'), ' ', raw"\n$x\\")  # => a\n\"b a\n\b \n$x\
println(unescape_string("\\u2200\\x41\\101\\t|") == "∀AA\t|")  # => true
