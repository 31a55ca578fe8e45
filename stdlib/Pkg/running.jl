# Running a command of `newt pkg` on the active project, and showing what it reports.

const CLEAR_LINE = "\r\e[K"

# Gives how it ended: "done", "failed" or "unavailable", and a message. `io` gets the notes, and `output` the answer.
function attempt(words::Vector{String}; io::IO=stderr, output::IO=io)
    is_terminal, has_progress = get(io, :color, false)::Bool, Ref(false)
    project = is_sandboxed() ? nothing : Base.active_project()
    try
        return Base.run_job("command", words, is_terminal; project) do kind, text
            has_progress[] && print(io, CLEAR_LINE)
            has_progress[] = kind == "progress" && is_terminal && !isempty(text)
            kind == "progress" ? has_progress[] && print(io, text) : println(kind == "note" ? io : output, text)
            # A child process may write next.
            foreach(flush, (io, stdout))
        end
    finally
        has_progress[] && print(io, CLEAR_LINE)
    end
end

function command(words::Vector{String}; streams...)
    ending, message = attempt(words; streams...)
    return ending == "done" ? nothing : throw(PkgError(message))
end

function answer(words::String...)
    output = IOBuffer()
    command(String[words...]; io=devnull, output)
    return String(take!(output))
end

is_found(name::String) = Base.is_root_module(name) || (!is_sandboxed() && Base.find_package(name) !== nothing)

# Scripts open with `Pkg.add` and `Pkg.instantiate`. If nothing can be installed and `using` finds `names`, they go on.
function command_or_found(words::Vector{String}, names::Vector; io::IO)
    are_found() = all(name -> name !== nothing && is_found(name), names)
    is_sandboxed() && words[1] == "add" && are_found() && return nothing
    ending, message = attempt(words; io)
    return ending == "done" || (ending == "unavailable" && are_found()) ? nothing : throw(PkgError(message))
end
