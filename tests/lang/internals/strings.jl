# Undocumented functions of text that packages call.
struct Bytes <: AbstractString; units::Vector{UInt8}; end
Base.ncodeunits(s::Bytes) = length(s.units)
Base.codeunit(s::Bytes, i::Integer) = s.units[i]
Base.thisind(s::Bytes, i::Int) = Base._thisind_str(s, i)
Base.isvalid(s::Bytes, i::Int) = thisind(s, i) == i
s = Bytes(collect(codeunits("a€\x80é𝄞")))
println([Base._thisind_str(s, i) for i in 0:12], [Base._nextind_str(s, i) for i in 0:11])  # => [0, 1, 2, 2, 2, 5, 6, 6, 8, 8, 8, 8, 12][1, 2, 5, 5, 5, 6, 8, 8, 12, 12, 12, 12]
try Base._nextind_str(s, 12) catch e; println(typeof(e)) end  # => BoundsError
println(Base.iterate_continued("a€b", 2, 0xe2000000), sign(Base._memcmp("abc", "abd", 3)), Base._memcmp("abc", "abd", 2))  # => ('€', 5)-10
println(Base.containsnul("a\0"), Base.need_full_hex('f'), Base.escape_nul('1'), Base.escape_nul(nothing))  # => truetrue\x00\0
println(join((Base._truncate_at_width_or_chars(true, t, 5) for t in ("abcdefgh", "ab\ncd", "abcde")), ' '))  # => abcd… ab… abcde

struct Folder; name::String; end
Base.iterate(::Folder, _...) = error("a path is one word")
Base.arg_gen(folder::Folder) = Base.arg_gen(folder.name)
println(`ls $(Folder("a b"))/c`)  # => `ls 'a b/c'`

let state = Ref(Int32(0)), text = collect("ae\u301🇫🇷🇩🇪👩\u200d💻!")
    println(join(Int(Base.Unicode.isgraphemebreak!(state, a, b)) for (a, b) in zip(text, text[2:end]))) # => 1010101001
end

import REPL
println(REPL.levenshtein("kitten", "sitting"), REPL.levenshtein("", "αβ"), REPL.levenshtein("ab", "ab")) # => 320
