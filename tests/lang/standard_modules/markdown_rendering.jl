using Markdown
n = 3
document = md"""
# Some *title*

We have $n **bold** `a < b` things,
and ``x^2`` [here](https://example.org).

1. first
2. second
   * inner

> quoted

!!! tip
    Careful.
"""
println(map(part -> nameof(typeof(part)), document.content))
# => [:Header, :Paragraph, :List, :BlockQuote, :Admonition]
print(html(Markdown.MD(document[2])))
# => <p>We have 3 <strong>bold</strong> <code>a &lt; b</code> things, and &#36;x^2&#36; <a href="https://example.org">here</a>.</p>
print(Markdown.MD(document[1], document[3]))
# => # Some *title*
# =>
# => 1. first
# => 2. second
# =>
# =>       * inner
display(Markdown.MD(document[4], document[5]))
# =>   │  quoted
# =>
# =>   │ Tip
# =>   │
# =>   │  Careful.
table = Markdown.parse("left | right\n:--- | ---:\na | `b`\n")
display(table)
# =>   left right
# =>   –––– –––––
# =>   a        b
print(table)
# => | left | right |
# => |:---- | -----:|
# => | a    |   `b` |
