println('a':'e', ' ', collect('a':2:'e'), ' ', 'c' in 'a':'z', ' ', length('a':'z'))
# => 'a':1:'e' ['a', 'c', 'e'] true 26
println(('a':'z')[3], String(collect('c':-1:'a')), isempty('b':'a'))  # => ccbatrue
