println(occursin(r"a$", "a\n"), occursin(r"a$", "a\n\n"), occursin(r"a\z", "a\n"))  # => truefalsefalse
println(match(r"[][\w-]+", "a-[b] c").match, ' ', match(r"[[:alpha:]]+", "1éa").match)  # => a-[b] éa
println(match(r"(\w)\1", "abba").match, ' ', match(r"(?<=\$)\d+(?!%)", "5 \$12").match)  # => bb 12
println(match(r"\((?:[^()]|(?R))*\)", "x(a(b))y").match, ' ', match(r"\Qa.\E{", "a.{").match)  # => (a(b)) a.{
println(match(r"(?<q>['|]).*?\1", "a'b|c'").match, ' ', match(r"a\h+\Kb", "a b").offset)  # => 'b|c' 3
