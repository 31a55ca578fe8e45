# Of Julia's REPL module, Newt has the names of emoji, in `REPL.REPLCompletions`, and the docstrings of fields.

import Base.Docs: fielddoc

run_repl(args...; options...) = throw(unsupported("starting a REPL from a program (use `newt -i`)"))
