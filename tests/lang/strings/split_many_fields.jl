# `split` finds fields in batches, and has to agree with `eachsplit` wherever a batch ends.
pieces = ["", "a", "é", " ", ",", "\u2003", ",,", "word", "\xff", "\x80"]
texts = [join(pieces[(i * step + i ÷ 3) % 10 + 1] for i in 1:n) for n in (0, 1, 2, 3, 5, 8, 40, 1500) for step in (1, 3, 7)]
agrees(text, how...; keepempty) = split(text, how...; keepempty) == collect(eachsplit(text, how...; keepempty))
println(all(agrees(t, how...; keepempty) for t in texts, how in ((), (',',)), keepempty in (true, false)))  # => true
println(split(SubString("x,a,,b,y", 3, 7), ','))  # => SubString{String}["a", "", "b", ""]
