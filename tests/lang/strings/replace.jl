println(replace("hello world", "o" => "0"), ' ', replace("aaa", 'a' => "b"; count=2))  # => hell0 w0rld bba
println(replace("abcd", r"b?" => "^"))  # => ^a^c^d^
println(replace("abc", "a" => "b", "b" => "c", r".$" => uppercase))  # => bcC
println(replace("a1b2", isdigit => c -> c + 1), replace("abc", ('a', 'c') => ""), replace("ab", "" => "-"))  # => a2b3b-a-b-
