println(uppercase("héllo ω"), ' ', lowercase("ÀB"), ' ', uppercase('ǆ'), titlecase('ǆ'))  # => HÉLLO Ω àb Ǆǅ
println(titlecase("the JULIA programming-language"))  # => The Julia Programming-Language
println(titlecase("ISS - a station"; strict=false))  # => ISS - A Station
println(titlecase("a-a b-b"; wordsep=isspace))  # => A-a B-b
println(uppercasefirst("élan"), lowercasefirst("ABC"), uppercasefirst(""))  # => ÉlanaBC
