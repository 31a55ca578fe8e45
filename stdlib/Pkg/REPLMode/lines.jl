# The lines of the REPL's package mode. They are the commands of `newt pkg`, with `;` between them.

import Pkg

const TOKEN = Regex("""(?:"[^"]*"|'[^']*'|[^\\s;"'])+|\\S""")
const QUOTED = Regex(""""[^"]*"|'[^']*'""")

"Run the commands of a line such as `\"activate .; add CSV\"`."
function pkgstr(line::AbstractString)
    commands = [String[]]
    for token in eachmatch(TOKEN, lstrip(in("] "), line))
        token.match in ("\"", "'") && throw(Pkg.PkgError("unterminated quote"))
        token.match == ";" ? push!(commands, String[]) :
        push!(commands[end], replace(token.match, QUOTED => text -> chop(text; head=1)))
    end
    foreach(run_words, filter(!isempty, commands))
end

function run_words(words::Vector{String})
    startswith(words[1], '?') && return Pkg.command(["help"]; output=stdout)
    words[1] == "activate" || return Pkg.command(words; output=stdout)
    paths = filter(!in(("--shared", "--temp")), words[2:end])
    length(paths) > 1 || any(startswith("--"), paths) ? throw(Pkg.PkgError("`activate` takes a folder, --shared or --temp")) :
    Pkg.activate(paths...; shared="--shared" in words, temp="--temp" in words)
end
