using Unicode
println(length(Unicode.normalize("e\u0301")), length(Unicode.normalize("é", :NFD)), Unicode.normalize("ﬁ", :NFKC))  # => 12fi
println(Unicode.normalize("JúLiA ß"; stripmark=true, casefold=true), isequal_normalized("é", "e\u0301"))  # => julia sstrue
