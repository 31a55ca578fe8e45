# Moving generated code to the place of the macro call that made it.

"Sets the line of each statement in `code` to `line`, but for what is escaped, which is the caller's own."
function replace_linenums!(@nospecialize(code), line::LineNumberNode)
    code isa Expr && code.head !== :escape || return code
    map!(part -> part isa LineNumberNode ? line : replace_linenums!(part, line), code.args, code.args)
    return code
end
