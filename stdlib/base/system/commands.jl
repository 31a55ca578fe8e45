# Commands as values: backtick literals, and pipelines of commands. Nothing here runs one.

export Cmd, @cmd, pipeline, ignorestatus, detach, setenv, addenv

abstract type AbstractCmd end

"A program and its arguments. It is run directly, never through a shell."
struct Cmd <: AbstractCmd
    exec::Vector{String}
    ignorestatus::Bool
    env::Union{Vector{String},Nothing}
    dir::String
end

Cmd(words::AbstractVector{<:AbstractString}) = Cmd(String[word for word in words], false, nothing, "")

function Cmd(command::Cmd; ignorestatus::Bool=command.ignorestatus, env=command.env, dir::AbstractString=command.dir,
             detach::Bool=false, windows_verbatim::Bool=false, windows_hide::Bool=false)
    entries = env === nothing ? nothing : String[entry isa Pair ? "$(entry[1])=$(entry[2])" : entry for entry in env]
    return Cmd(command.exec, ignorestatus, entries, String(dir))
end

# The first command's output, or its error output, is the second one's input.
struct OrCmds <: AbstractCmd
    a::AbstractCmd
    b::AbstractCmd
    stream::Symbol
end

# Two commands that run side by side on the same streams.
struct AndCmds <: AbstractCmd
    a::AbstractCmd
    b::AbstractCmd
end

struct CmdRedirect <: AbstractCmd
    cmd::AbstractCmd
    target::Union{IO,String}
    stream::Symbol
    append::Bool
end

(&)(a::AbstractCmd, b::AbstractCmd) = AndCmds(a, b)

ignorestatus(command::Cmd) = Cmd(command; ignorestatus=true)
ignorestatus(commands::OrCmds) = OrCmds(ignorestatus(commands.a), ignorestatus(commands.b), commands.stream)
ignorestatus(commands::AndCmds) = AndCmds(ignorestatus(commands.a), ignorestatus(commands.b))
ignorestatus(command::CmdRedirect) =
    CmdRedirect(ignorestatus(command.cmd), command.target, command.stream, command.append)
detach(command::Cmd) = command

setenv(command::Cmd, env; dir::AbstractString=command.dir) = Cmd(command; env, dir)
setenv(command::Cmd, env::Pair...; dir::AbstractString=command.dir) =
    isempty(env) ? Cmd(command; dir) : Cmd(command; env, dir)

variable_pair(entry::Pair) = entry
variable_pair(entry::AbstractString) = (parts = split(entry, '='; limit=2); parts[1] => get(parts, 2, ""))

function addenv(command::Cmd, env; inherit::Bool=true)
    merged = Dict{String,Any}(command.env === nothing && inherit ? ENV : ())
    for entry in Iterators.flatten((something(command.env, ()), env))
        name, value = variable_pair(entry)
        value === nothing ? delete!(merged, name) : setindex!(merged, value, name)
    end
    return Cmd(command; env=merged)
end
addenv(command::Cmd, env::Pair...; inherit::Bool=true) = addenv(command, env; inherit)

redirected(command::AbstractCmd, ::Nothing, stream::Symbol, append::Bool) = command
redirected(command::AbstractCmd, target::Union{IO,AbstractString}, stream::Symbol, append::Bool) =
    CmdRedirect(command, target isa IO ? target : String(target), stream, append)
redirected(command::AbstractCmd, other::AbstractCmd, stream::Symbol, append::Bool) =
    stream === :stdin ? OrCmds(other, command, :stdout) : OrCmds(command, other, stream)

"""
    pipeline(from, to, ...)
    pipeline(command; stdin, stdout, stderr, append=false)

Connect commands to each other, to streams or to files.
"""
function pipeline(command::AbstractCmd; stdin=nothing, stdout=nothing, stderr=nothing, append::Bool=false)
    append && stdout === nothing && stderr === nothing &&
        throw(ArgumentError("append set to true, but no output redirections specified"))
    command = redirected(command, stdin, :stdin, false)
    command = redirected(command, stdout, :stdout, append)
    return redirected(command, stderr, :stderr, append)
end
pipeline(command::AbstractCmd, destination) = pipeline(command; stdout=destination)
pipeline(source::Union{IO,AbstractString}, command::AbstractCmd) = pipeline(command; stdin=source)
pipeline(a, b, c, rest...) = pipeline(pipeline(a, b), c, rest...)

==(a::Cmd, b::Cmd) = a.exec == b.exec && a.env == b.env && a.dir == b.dir && a.ignorestatus == b.ignorestatus
hash(command::Cmd, h::UInt) = hash(command.exec, hash(command.dir, h))
iterate(command::Cmd, state...) = iterate(command.exec, state...)
getindex(command::Cmd, i) = command.exec[i]
eltype(::Type{Cmd}) = String

for f in (:length, :firstindex, :lastindex, :keys, :eachindex)
    @eval $f(command::Cmd) = $f(command.exec)
end

"The command that starts this same Newt."
julia_cmd() = Cmd([machine_fact(:executable)])

## Showing

function shell_word(word::AbstractString, special::AbstractString)
    !isempty(word) && !any(c -> isspace(c) || c in "\\'\"\$" || c in special, word) && return word
    return '\'' in word ? string('"', replace(word, ('"', '$', '\\') => c -> "\\$c"), '"') : "'$word'"
end

shell_escape(words::AbstractString...; special::AbstractString="") = join((shell_word(w, special) for w in words), ' ')
shell_escape(command::Cmd; special::AbstractString="") = shell_escape(command.exec...; special)

shell_escape_posixly(command::Cmd) = shell_escape_posixly(command.exec...)
shell_escape_posixly(words::AbstractString...) = join(map(words) do word
    is_plain(c) = isascii(c) && (isletter(c) || isdigit(c) || c in "_/+-.")
    !isempty(word) && all(is_plain, word) ? word : string('\'', replace(word, '\'' => "'\\''"), '\'')
end, ' ')

function show(io::IO, command::Cmd)
    is_adjusted = command.env !== nothing || !isempty(command.dir)
    is_adjusted && print(io, "setenv(")
    print(io, '`', replace(shell_escape(command; special="#{}()[]<>|&*?~;"), '`' => "\\`"), '`')
    command.env === nothing || print(io, ',', repr(command.env))
    isempty(command.dir) || print(io, "; dir=", repr(command.dir))
    is_adjusted && print(io, ')')
    return nothing
end

show(io::IO, commands::OrCmds) = print(io, "pipeline(", commands.a, ", ", commands.stream, '=', commands.b, ')')
show(io::IO, commands::AndCmds) = print(io, commands.a, " & ", commands.b)

function show(io::IO, command::CmdRedirect)
    (; cmd, target, stream, append) = command
    shown = target isa String ? "Base.FileRedirect($(repr(target)), $append)" : repr(target)
    print(io, "pipeline(", cmd, ", ", stream, stream === :stdin ? '<' : '>', shown, ')')
end

## Literals

# Splits `text` as a shell would. Each word is a list of strings and, if `interpolates`, escaped expressions.
function shell_words(text::String, interpolates::Bool)
    words, word = Vector{Any}[], Any[]
    quoted = nothing
    i = 1
    while i <= ncodeunits(text)
        c, i = iterate(text, i)
        if c == quoted
            quoted = nothing
        elseif quoted === nothing && (c == '\'' || c == '"')
            quoted = c
            push!(word, "")
        elseif quoted === nothing && isspace(c)
            isempty(word) || push!(words, word)
            word = Any[]
        elseif c == '$' && quoted != '\'' && interpolates
            expression, i = parse_interpolation(text, i)
            push!(word, esc(expression))
        elseif c == '\\' && quoted != '\''
            i > ncodeunits(text) && error("dangling backslash")
            c, i = iterate(text, i)
            c == '\n' || push!(word, quoted === nothing || c in "\"\$\\" ? string(c) : string('\\', c))
        elseif quoted === nothing && interpolates && c in "#{}()[]<>|&*?~;"
            error("parsing command `$text`: special characters \"#{}()[]<>|&*?~;\" must be quoted in commands")
        elseif !isempty(word) && word[end] isa String
            word[end] *= c
        else
            push!(word, string(c))
        end
    end
    quoted === nothing || error("unterminated $(quoted == '"' ? "double" : "single") quote")
    return isempty(word) ? words : push!(words, word)
end

shell_split(text::AbstractString) = String[join(word) for word in shell_words(String(text), false)]

macro cmd(text)
    words = (Expr(:tuple, map(part -> placed_at(__source__, part), word)...) for word in shell_words(text, true))
    return Expr(:call, :command_from_words, words...)
end

# A collection in a word gives one word for each of its elements. Packages add methods for their paths.
arg_gen(s::AbstractString) = (s,)
arg_gen(::Nothing) = throw(ArgumentError("`nothing` can not be interpolated into commands (`Cmd`)"))
arg_gen(x) = applicable(iterate, x) ? x : (x,)

function command_from_words(words::Tuple...)
    exec = String[]
    for word in words
        expanded = [""]
        for part in word
            expanded = String[string(start, choice) for start in expanded for choice in arg_gen(part)]
        end
        append!(exec, expanded)
    end
    # A command in first place hands on its settings.
    model = !isempty(words) && words[1] isa Tuple{Cmd} ? words[1][1] : Cmd(exec)
    return Cmd(exec, model.ignorestatus, model.env, model.dir)
end

"`text` with a `^` before each character that Windows's `cmd.exe` would act on, outside pairs of quotes."
function shell_escape_wincmd(text::AbstractString)
    any(in("\0\r\n"), text) && throw(ArgumentError("control character unsupported by CMD.EXE"))
    return replace(text, Regex("\"[^\"]*\"|^@|[\"()!^<>&|]") => found -> length(found) == 1 ? "^$found" : found)
end
shell_escape_wincmd(io::IO, text::AbstractString) = print(io, shell_escape_wincmd(text))
