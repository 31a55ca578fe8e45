println(Int('x'), ' ', Char(120), ' ', 'x' - 'a', ' ', 'A' + 1)  # => 120 x 23 B
println(repr(codepoint('∀')), ' ', Char(0x1F600), ' ', ncodeunits('é'))  # => 0x00002200 😀 2
println(isvalid(Char, 0x110000), ' ', isvalid(Char(0xd800)), ' ', 'a' < 'b' <= 'b')  # => false false true
println(repr('\n'), repr('\''), repr('\0'), repr('\x7f'), repr('\u200b'))  # => '\n''\'''\0''\x7f''\u200b'
println(repr("text/plain", 'x'))  # => 'x': ASCII/Unicode U+0078 (category Ll: Letter, lowercase)
println(repr("text/plain", '\xff'))  # => '\xff': Malformed UTF-8 (category Ma: Malformed, bad data)
println(String('a':'e'), ' ', length('a':2:'z'))  # => abcde 13
