using Markdown
report = Markdown.parse("| a | b |\n|:--|:-:|\n| 1 | 2 |\n\n1. one:\n    * inner\n2. 50% *done*")
display(report)
# =>   a b
# =>   – –
# =>   1 2
# =>
# =>     1. one:
# =>        • inner
# =>
# =>     2. 50% done
print(Markdown.latex(Markdown.parse("# Title\n50% *done*")))
# => \section{Title}
# => 50\% \emph{done}
# =>

"Adds *one*."
increment(x) = x + 1
println((@doc increment) isa Markdown.MD)  # => true
display(@doc increment)  # =>   Adds one.
