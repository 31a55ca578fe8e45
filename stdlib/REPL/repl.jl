# Of Julia's REPL module, Newt has the names of emoji, in `REPL.REPLCompletions`, the docstrings of fields, and the
# distance between names.

import Base.Docs: fielddoc

run_repl(args...; options...) = throw(unsupported("starting a REPL from a program (use `newt -i`)"))

"How many characters have to be inserted, deleted or replaced to make one text of the other."
function levenshtein(a, b)
    row = collect(0:length(b))
    for (i, x) in enumerate(a)
        diagonal, row[1] = row[1], i
        for (j, y) in enumerate(b)
            diagonal, row[j + 1] = row[j + 1], min(row[j] + 1, row[j + 1] + 1, diagonal + (x != y))
        end
    end
    return last(row)
end
