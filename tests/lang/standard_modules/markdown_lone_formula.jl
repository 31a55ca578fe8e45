# A formula in backticks stays inline when it is all of a paragraph. One in dollars becomes a block.
using Markdown
println(repr(string(Markdown.parse("``x^2``"))), repr(string(Markdown.parse("\$x^2\$"))))  # => "\$x^2\$\n""\$\$\nx^2\n\$\$\n"
