using Markdown
using REPL.REPLCompletions: emoji_symbols
n = 2
print(md"There are $n, or $(n + (1 + 0)), in `$n`.")  # newt only: Julia reads a formula here  # => There are 2, or 3, in `$n`.
println(emoji_symbols["\\:pizza:"], emoji_symbols["\\:clock330:"])  # => 🍕🕞
Markdown.rst(md"text")  # newt only: a gap # error: rendering Markdown as reStructuredText is not supported by Newt
