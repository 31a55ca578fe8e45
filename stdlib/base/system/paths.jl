# Paths as text: joining, splitting and normalizing them. Only `abspath` and the home directory look outside.

export abspath, basename, dirname, contractuser, expanduser, homedir, isabspath, isdirpath, joinpath, normpath, relpath
export splitdir, splitdrive, splitext, splitpath

const path_separator = "/"

isabspath(path::AbstractString) = startswith(path, '/')
isdirpath(path::AbstractString) = basename(path) in ("", ".", "..")
splitdrive(path::AbstractString) = ("", String(path))

"The directory part of `path`, and the name after it."
function splitdir(path::AbstractString)
    slash = findlast('/', path)
    slash === nothing && return ("", String(path))
    directory = rstrip(SubString(path, 1, slash), '/')
    return (isempty(directory) ? "/" : String(directory), String(SubString(path, slash + 1)))
end

dirname(path::AbstractString) = splitdir(path)[1]
basename(path::AbstractString) = splitdir(path)[2]

"`path` without its extension, and the extension with its dot."
function splitext(path::AbstractString)
    dot = findlast('.', path)
    (dot === nothing || dot <= something(findlast('/', path), 0) + 1) && return (String(path), "")
    return (String(substring_between(path, 1, dot)), String(SubString(path, dot)))
end

function splitpath(path::AbstractString)
    parts = String[part for part in split(path, '/'; keepempty=false)]
    isabspath(path) && pushfirst!(parts, "/")
    return isempty(parts) ? [""] : parts
end

"Join the parts with separators. An absolute part discards those before it."
function joinpath(parts::Union{Tuple,AbstractVector})
    isempty(parts) && throw(ArgumentError("collection of path segments must be non-empty"))
    path = ""
    for part in parts
        path = isabspath(part) ? String(part) : string(path, isempty(path) || endswith(path, '/') ? "" : "/", part)
    end
    return path
end
joinpath(parts::AbstractString...) = joinpath(parts)

"`path` without repeated separators and without the `.` and `..` that can be left out."
function normpath(path::AbstractString)
    parts = String[]
    for part in split(path, '/'; keepempty=false)
        if part == ".." && !isempty(parts) && parts[end] != ".."
            pop!(parts)
        elseif part != "." && !(part == ".." && isabspath(path))
            push!(parts, part)
        end
    end
    isempty(parts) && return isabspath(path) ? "/" : "."
    return string(isabspath(path) ? "/" : "", join(parts, '/'), isdirpath(path) && parts[end] != ".." ? "/" : "")
end
normpath(path::AbstractString, rest::AbstractString...) = normpath(joinpath(path, rest...))

abspath(path::AbstractString) = normpath(isabspath(path) ? path : joinpath(pwd(), path))
abspath(path::AbstractString, rest::AbstractString...) = abspath(joinpath(path, rest...))

"The way from `start` to `path`."
function relpath(path::AbstractString, start::AbstractString=".")
    isempty(path) && throw(ArgumentError("`path` must be non-empty"))
    isempty(start) && throw(ArgumentError("`startpath` must be non-empty"))
    to, from = splitpath(abspath(path)), splitpath(abspath(start))
    shared = 0
    while shared < min(length(to), length(from)) && to[shared + 1] == from[shared + 1]
        shared += 1
    end
    steps = append!(fill("..", length(from) - shared), to[shared + 1:end])
    return isempty(steps) ? "." : join(steps, '/')
end

homedir() = something(environment_get("HOME"), "/")

function expanduser(path::AbstractString)
    startswith(path, '~') || return String(path)
    (path == "~" || startswith(path, "~/")) || throw(ArgumentError("~user tilde expansion not yet implemented"))
    return string(homedir(), SubString(path, 2))
end

function contractuser(path::AbstractString)
    home = homedir()
    return path == home || startswith(path, home * "/") ? string('~', chopprefix(path, home)) : String(path)
end
