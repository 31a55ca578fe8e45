s = "xylophone ∀ phone"
println((findfirst('o', s), findlast('o', s), findnext('o', s, 5), findprev('o', s, 5), findfirst('z', s)))
# => (4, 17, 7, 4, nothing)
println((findfirst("phone", s), findlast("phone", s), findfirst("e ∀", s), findfirst("", s)))  # => (5:9, 15:19, 9:11, 1:0)
println(findall("aa", "aaaa"), findall("aa", "aaa"; overlap=true))  # => UnitRange{Int64}[1:2, 3:4]UnitRange{Int64}[1:2, 2:3]
println(count("ph", s), count('o', s), count(isspace, s))  # => 232
println(('∀' in s, occursin("lop", s), contains(s, 'q'), startswith(s, "xy"), endswith(s, ('e', 'f'))))
# => (true, true, false, true, true)
