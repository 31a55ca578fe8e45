using Markdown
using REPL.REPLCompletions: emoji_symbols
n = 2
print(md"There are $n, or $(n + (1 + 0)), in `$n`.")  # => There are 2, or 3, in `$n`.
println(emoji_symbols["\\:pizza:"], emoji_symbols["\\:clock330:"])  # => 🍕🕞
Markdown.html(md"text")
# error: rendering Markdown as HTML is not supported by Newt
