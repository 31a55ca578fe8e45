# Paths as text: joining, splitting and normalizing them. Only `abspath` and the home directory look outside.

export abspath, basename, dirname, contractuser, expanduser, homedir, isabspath, isdirpath, joinpath, normpath, relpath
export splitdir, splitdrive, splitext, splitpath

const path_separator = "/"

# Loading a package handles many paths before any of this code is specialized, so the common steps work on bytes.
is_separator_at(path::String, index::Int) = string_byte(path, index) === 0x2f
has_bytes(path::String, part::String) = bytes_find(path, 0, string_length(path), part) !== 0

isabspath(path::AbstractString) = startswith(path, '/')
isabspath(path::String) = string_length(path) !== 0 && is_separator_at(path, 1)
isdirpath(path::AbstractString) = basename(path) in ("", ".", "..")
splitdrive(path::AbstractString) = ("", String(path))

"The directory part of `path`, and the name after it."
splitdir(path::AbstractString) = splitdir(String(path))

function splitdir(path::String)
    slash = string_length(path)
    while slash !== 0 && !is_separator_at(path, slash)
        slash -= 1
    end
    slash === 0 && return ("", path)
    stop = slash
    while stop !== 1 && is_separator_at(path, stop)
        stop -= 1
    end
    return (string_slice(path, 0, stop), string_slice(path, slash, string_length(path) - slash))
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
        path = joinpath(path, String(part))
    end
    return path
end
joinpath(parts::AbstractString...) = joinpath(parts)

function joinpath(path::String, part::String)
    (string_length(path) === 0 || isabspath(part)) && return part
    return is_separator_at(path, string_length(path)) ? string_concat(path, part) : string_concat(path, "/", part)
end

"`path` without repeated separators and without the `.` and `..` that can be left out."
function normpath(path::AbstractString)
    path isa String && isabspath(path) && !has_bytes(path, "//") && !has_bytes(path, "./") &&
        string_byte(path, string_length(path)) !== 0x2e && return path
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
