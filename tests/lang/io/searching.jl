# A delimiter may overlap itself, and `skipchars` leaves a file at the first other character.
for (text, delimiter) in (("aaabaabx", "aab"), ("abababcx", "ababc"), ("abab", "abc"), ("", "ab"), ("ab", ""), ("aéb", "é"))
    io = IOBuffer(text)
    print(repr(readuntil(io, delimiter)), position(io), repr(readuntil(seekstart(io), delimiter; keep=true)), ' ')
end
println()  # => "a"4"aaab" "ab"7"abababc" "abab"4"abab" ""0"" ""0"" "a"3"aé"
println(readuntil(IOBuffer(UInt8[1, 2, 2, 3, 4]), view(UInt8[2, 3], :)))  # => UInt8[0x01, 0x02]
mktemp() do _, file
    write(file, " \u2003# note\n\té x")
    skipchars(isspace, seekstart(file); linecomment='#')
    println(read(file, Char), read(skipchars(isspace, file), Char), eof(skipchars(isspace, file)))  # => éxtrue
end
println(findfirst(==('é'), "aéé"), findnext(isequal('é'), "aéé", 4), findfirst(==('x'), SubString("xay", 2)))  # => 24nothing
