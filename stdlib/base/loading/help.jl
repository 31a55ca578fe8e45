# The REPL's answer to `?name`.

const KEYWORD_HELP = (
    "abstract" => "`abstract type Name <: Super end` declares a type that has no instances, only subtypes.",
    "baremodule" => "`baremodule Name ... end` is a module that does not see `Base`.",
    "begin" => "`begin ... end` groups statements, and gives the last value. In an index it is the first position.",
    "break" => "`break` leaves the innermost loop.",
    "catch" => "`catch e` starts the part of a `try` that runs when an exception `e` was raised.",
    "class" => "`class Name ... end` defines a mutable type whose constructors are proved to set every field.",
    "const" => "`const name = value` declares a global, or a field of a mutable struct, that does not change.",
    "continue" => "`continue` goes on with the next turn of the innermost loop.",
    "do" => "`f(args) do x ... end` passes the block to `f` as a function, before the other arguments.",
    "else" => "`else` starts the part of an `if` that runs when no condition holds.",
    "elseif" => "`elseif condition` adds a branch to an `if`.",
    "end" => "`end` closes a block. In an index it is the last position.",
    "export" => "`export names...` lists what `using` of this module brings in.",
    "finally" => "`finally` starts the part of a `try` that runs however the rest is left.",
    "for" => "`for x in collection ... end` runs its body for each element.",
    "function" => "`function name(args) ... end` defines a method. The short form is `name(args) = value`.",
    "global" => "`global name` makes the name mean the module's variable in this scope.",
    "if" => "`if condition ... elseif condition ... else ... end` runs the first branch whose condition is `true`.",
    "import" => "`import A` binds the module's name. `import A: f` binds `f`, and allows adding methods to it.",
    "let" => "`let x = value ... end` runs its body with new local variables.",
    "local" => "`local name` makes a new variable in this scope.",
    "macro" => "`macro name(args) ... end` defines `@name`, which turns the syntax of its arguments into other syntax.",
    "module" => "`module Name ... end` makes a separate namespace for globals.",
    "mutable" => "`mutable struct Name ... end` defines a type whose fields can be assigned.",
    "new" => "`new(values...)`, in an inner constructor, makes an instance. Fields that are left out stay unset.",
    "primitive" => "`primitive type Name bits end` defines a type that is only a number of bits.",
    "quote" => "`quote ... end` gives its content as syntax, with `\$x` replaced by the value of `x`.",
    "return" => "`return value` leaves the function.",
    "struct" => "`struct Name ... end` defines an immutable type with fields.",
    "switch" => "`switch value` runs the `case` that matches. On a closed class it must cover every value.",
    "try" => "`try ... catch e ... finally ... end` handles the exceptions that its body raises.",
    "using" => "`using A` makes the names that `A` exports visible. `using A: x` binds only `x`.",
    "where" => "`signature where T <: Bound` introduces a type variable.",
    "while" => "`while condition ... end` repeats its body for as long as the condition is `true`.",
)

const REPL_GUIDE = """
    ?name   shows the documentation and the methods of a name, such as ?sort
    Tab     completes a name, a field, a path in a string, or a symbol such as \\alpha
    Up      goes back through the history, which Ctrl-R searches
    Ctrl-C  stops the running code, and keeps the variables
    Ctrl-D  leaves, as does exit()
    `ans` is the last value, and a `;` at the end of an input keeps it from being shown."""

const MOST_METHODS_IN_HELP = 20

function show_repl_help(topic::String)
    isempty(topic) && return println(REPL_GUIDE)
    for (keyword, text) in KEYWORD_HELP
        first(split(topic)) == keyword && return show_help_text(text)
    end
    path = isdefined(Main, Symbol(topic)) ? [topic] : split(first(split(topic, ('(', '{', ' '))), '.')
    owner = length(path) == 1 ? Some(Main) : peek_path(join(path[1:end-1], '.'))
    m, name = owner === nothing ? nothing : something(owner), Symbol(lstrip(last(path), ':'))
    m isa Module && isdefined(m, name) || return show_similar_names(topic)
    texts = Docs.docstrings(DocBinding(m, name))
    isempty(texts) && (texts = documentation_of_value(getglobal(m, name)))
    foreach(text -> (show_help_text(rstrip(string(text))); println()), texts)
    describe_for_help(name, getglobal(m, name))
end

# Fills paragraphs of prose to the width of the terminal. Code, lists and tables stay as they are.
function show_help_text(text::AbstractString)
    markup = Regex("^(\\s|[-*+>] |\\d+\\. |[|!#])")
    is_prose(line) = !occursin(markup, line)
    width, is_in_code = displaysize(stdout)[2], false
    for (index, paragraph) in enumerate(split(text, "\n\n"))
        lines = split(paragraph, '\n')
        fences = count(line -> startswith(lstrip(line), "```"), lines)
        is_filled = !is_in_code && fences == 0 && all(is_prose, lines) && any(line -> textwidth(line) > width, lines)
        index > 1 && println()
        is_filled ? show_filled(split(paragraph), width) : println(paragraph)
        is_in_code ⊻= isodd(fences)
    end
end

function show_filled(words::Vector{SubString{String}}, width::Int)
    column = 0
    for word in words
        if column > 0
            fits = column + 1 + textwidth(word) <= width
            print(fits ? ' ' : '\n')
            column = fits ? column + 1 : 0
        end
        print(word)
        column += textwidth(word)
    end
    println()
end

documentation_of_value(value::Union{Function,DataType,UnionAll,Module}) = Docs.docstrings(Docs.binding_of(value))
documentation_of_value(value) = Any[]

function show_similar_names(topic::String)
    println("`", topic, "` is not defined.")
    similar = filter(word -> occursin(lowercase(topic), lowercase(word)), repl_completions("", ""))
    isempty(similar) || println("Names like it: ", join(first(similar, 12), ", "))
end

describe_for_help(name::Symbol, value) = println("`", name, "` is of type `", typeof(value), "`.")
describe_for_help(::Symbol, f::Function) = show_methods_for_help("Methods", f)

function describe_for_help(name::Symbol, m::Module)
    exported = filter(!=(nameof(m)), names(m))
    println("`", name, "` is a module", isempty(exported) ? "." : " that exports:\n  " * join(exported, ", "))
end

function describe_for_help(name::Symbol, T::Type)
    body = unwrap_unionall(T)
    body isa DataType || return println("`", name, "` is `", T, "`.")
    kind = isabstracttype(body) ? "abstract type " : isprimitivetype(body) ? "primitive type " : "struct "
    println(ismutabletype(body) ? "mutable " : "", kind, body, " <: ", supertype(body))
    isabstracttype(body) && return
    if !(body <: Union{Tuple,NamedTuple})
        foreach(field -> println("  ", field, "::", fieldtype(body, field)), fieldnames(body))
    end
    show_methods_for_help("Constructors", T)
end

function show_methods_for_help(heading::String, callee)
    found = collect(methods(callee))
    isempty(found) && return println(callee isa Function ? "`$callee` has no methods written in Julia." : "")
    println(heading, ':')
    for method in first(found, MOST_METHODS_IN_HELP)
        # Every macro has these two parameters, and no caller writes them.
        head = sprint(show_method_head, method)
        startswith(head, "var\"@") && (head = replace(head[5:end], "\"" => ""; count=1))
        println("  ", replace(head, Regex("__source__::LineNumberNode, __module__::Module(, )?") => ""))
    end
    left_out = length(found) - MOST_METHODS_IN_HELP
    left_out > 0 && println("  and ", left_out, " more; see `methods`")
    nothing
end
