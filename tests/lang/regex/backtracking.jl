println(replace("<<>> x << y >> z", r"<<\s*.*?\s*>>" => "_"))  # => _ x _ z
println(occursin(r"^(?:[a-z]+(?:-[a-z]+)?)+$", "a-b-c"), occursin(r"^(?:[a-z]+(?:-[a-z]+)?)+$", "a-bb-c"))  # => falsetrue
println(match(r"([a-z]+)=(?1)", "key=value")[1])  # => key
println(occursin(r"^(\[(?1)*\])$", "["^200 * "]"^200))  # => true
println([m.match for m in eachmatch(r"'.*?'(*SKIP)(*FAIL)|\w+", "a 'b c' d")])  # => SubString{String}["a", "d"]
println(match(r"\w+", "x²+1").match, ' ', match(r"\p{Hiragana}+", "abらーめん").match)  # => x² らーめん
println(occursin(r".*needle.*$", ("hay "^50 * "\n")^400))  # => false
println(match(r"b.", "\xffb\xfebc").offset)  # => 4
println(occursin(r"^(a|b)*$", "ab"^100_000))  # newt only: Julia's stack is smaller  # => true
occursin(r"^(x+)+$", "x"^40 * "y")
# error: PCRE.exec error: match limit exceeded
