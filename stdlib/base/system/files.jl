# Changing the file system: making, listing, copying and removing files and directories, temporary ones included.

export cd, pwd, chmod, cp, mv, rm, touch, mkdir, mkpath, readdir, walkdir, readlink, realpath, symlink, hardlink
export mktemp, mktempdir, tempdir, tempname

pwd() = checked_file_call(file_real_path("."), "pwd")::String
realpath(path::AbstractString) = checked_file_call(file_real_path(String(path)), "realpath", path)::String
readlink(path::AbstractString) = checked_file_call(file_read_link(String(path)), "readlink", path)::String

function cd(directory::AbstractString=homedir())
    settle_project()
    checked_file_call(file_enter_directory(String(directory)), "cd", directory)
    return nothing
end

function cd(f::Function, directory::AbstractString=homedir())
    previous = pwd()
    cd(directory)
    try
        return f()
    finally
        cd(previous)
    end
end

function mkdir(path::AbstractString; mode::Integer=0o777)
    0 <= mode <= 0o777 || throw(ArgumentError("Mode must be between 0 and 511 = 0o777"))
    code = file_make_directory(String(path), Int(mode))
    code < 0 && throw(io_error("mkdir($(repr(path)); mode=0o$(string(mode; base=8)))", code))
    return path
end

"Make a directory, and those above it that are missing."
function mkpath(path::AbstractString; mode::Integer=0o777)
    directory = ""
    for part in splitpath(path)
        directory = joinpath(directory, part)
        isempty(directory) || isdir(directory) || mkdir(directory; mode)
    end
    return path
end

"The names in a directory, sorted. With `join`, their paths."
function readdir(directory::AbstractString; join::Bool=false, sort::Bool=true)
    names = checked_file_call(file_list(String(directory)), "readdir", directory)::Vector{String}
    return join ? String[joinpath(directory, name) for name in names] : names
end
readdir(; join::Bool=false, sort::Bool=true) = readdir(join ? pwd() : "."; join, sort)

"An iterator of `(directory, its directories, its files)`, for `root` and every directory below it."
function walkdir(root::AbstractString=pwd(); topdown::Bool=true, follow_symlinks::Bool=false, onerror=throw)
    return Channel{Tuple{String,Vector{String},Vector{String}}}() do visits
        walk_directory(visits, String(root), topdown, follow_symlinks ? stat : lstat, onerror)
    end
end

function walk_directory(visits::Channel, root::String, topdown::Bool, status::Function, onerror)
    names = try
        readdir(root)
    catch err
        err isa IOError || rethrow()
        onerror(err)
        return
    end
    directories = filter(name -> isdir(status(root, name)), names)
    visit = (root, directories, setdiff(names, directories))
    topdown && put!(visits, visit)
    for name in directories
        walk_directory(visits, joinpath(root, name), topdown, status, onerror)
    end
    topdown || put!(visits, visit)
    return
end

"Remove a file, link or empty directory. With `force` it need not exist; with `recursive` it need not be empty."
function rm(path::AbstractString; force::Bool=false, recursive::Bool=false)
    is_directory = isdir(lstat(path))
    if is_directory && recursive
        foreach(inner -> rm(inner; force, recursive), readdir(path; join=true))
    end
    code = is_directory ? file_remove_directory(String(path)) : file_remove(String(path))
    force && code == UV_ENOENT || checked_file_call(code, is_directory ? "rm" : "unlink", path)
    return nothing
end

function clear_destination(source::AbstractString, destination::AbstractString, force::Bool, action::String)
    ispath(lstat(destination)) || return
    force ||
        throw(ArgumentError("'$destination' exists. `force=true` is required to remove '$destination' before $action."))
    samefile(source, destination) &&
        throw(ArgumentError("'src' and 'dst' refer to the same file/dir. This is not supported."))
    # Nothing is removed for the sake of a source that is not there.
    ispath(lstat(source)) && rm(destination; recursive=true)
    return
end

# Names the file at fault, with the flags and mode of the `open` that Julia would have tried.
function copy_error(source::AbstractString, destination::AbstractString, code::Int)
    ispath(source) && uperm(source) & 0x04 != 0 || return io_error("open($(repr(source)), 0, 0)", code)
    return io_error("open($(repr(destination)), 577, $(filemode(source)))", code)
end

function cp(source::AbstractString, destination::AbstractString; force::Bool=false, follow_symlinks::Bool=false)
    clear_destination(source, destination, force, "copying")
    if !follow_symlinks && islink(source)
        symlink(readlink(source), destination)
    elseif isdir(source)
        names = readdir(source)
        mkdir(destination)
        foreach(name -> cp(joinpath(source, name), joinpath(destination, name); follow_symlinks), names)
    else
        code = file_copy(String(source), String(destination))
        code < 0 && throw(copy_error(source, destination, code))
    end
    return destination
end

function mv(source::AbstractString, destination::AbstractString; force::Bool=false)
    clear_destination(source, destination, force, "moving")
    code = file_rename(String(source), String(destination))
    if code == UV_EXDEV
        cp(source, destination)
        rm(source; recursive=true)
    elseif code == UV_ENOENT && !isdir(source)
        throw(copy_error(source, destination, code))
    else
        checked_file_call(code, "rename", source, destination)
    end
    return destination
end

function touch(path::AbstractString)
    code = file_touch(String(path))
    code < 0 && throw(io_error("open($(repr(path)), 65, 438)", code))
    return path
end

function chmod(path::AbstractString, mode::Integer; recursive::Bool=false)
    code = file_set_mode(String(path), Int(mode))
    code < 0 && throw(io_error("chmod($(repr(path)), 0o$(string(mode; base=8)))", code))
    if recursive && isdir(path)
        foreach(inner -> islink(inner) || chmod(inner, mode; recursive), readdir(path; join=true))
    end
    return path
end

function symlink(target::AbstractString, link::AbstractString; dir_target::Union{Bool,Nothing}=nothing)
    checked_file_call(file_symlink(String(target), String(link)), "symlink", target, link)
    return nothing
end

function hardlink(source::AbstractString, link::AbstractString)
    checked_file_call(file_hard_link(String(source), String(link)), "hardlink", source, link)
    return nothing
end

## Temporary files

function tempdir()
    for name in ("TMPDIR", "TMP", "TEMP", "TEMPDIR")
        directory = environment_get(name)
        directory === nothing || isempty(directory) || return directory == "/" ? "/" : String(rstrip(directory, '/'))
    end
    return "/tmp"
end

# Not drawn from `rand`, whose sequence belongs to the program.
function unused_path(parent::AbstractString, prefix::AbstractString)
    while true
        tag = string(hash(time_ns(), hash(time(), hash(getpid()))); base=62, pad=11)
        path = joinpath(parent, string(prefix, tag[2:11]))
        ispath(lstat(path)) || return path
    end
end

function remove_at_exit(path::String)
    absolute = abspath(path)
    atexit(() -> rm(absolute; force=true, recursive=true))
    return path
end

function tempname(parent::AbstractString=tempdir(); cleanup::Bool=true, suffix::AbstractString="")
    isdir(parent) || throw(ArgumentError("$(repr(parent)) is not a directory"))
    path = string(unused_path(parent, "jl_"), suffix)
    return cleanup ? remove_at_exit(path) : path
end

"A new file's path and an open stream to it. Given a function first, call it on both and then remove the file."
function mktemp(parent::AbstractString=tempdir(); cleanup::Bool=true)
    path = unused_path(parent, "jl_")
    handle = file_create_private(path)
    handle < 0 && throw(SystemError("mktemp", Int32(-handle)))
    return (cleanup ? remove_at_exit(path) : path), owned_stream(handle, "<file $path>")
end

function mktemp(f::Function, parent::AbstractString=tempdir())
    path, io = mktemp(parent; cleanup=false)
    try
        return f(path, io)
    finally
        close(io)
        rm(path; force=true)
    end
end

"A new directory's path. Given a function first, call it on the path and then remove the directory."
function mktempdir(parent::AbstractString=tempdir(); prefix::AbstractString="jl_", cleanup::Bool=true)
    path = mkdir(unused_path(parent, prefix); mode=0o700)
    return cleanup ? remove_at_exit(path) : path
end

function mktempdir(f::Function, parent::AbstractString=tempdir(); prefix::AbstractString="jl_")
    path = mktempdir(parent; prefix, cleanup=false)
    try
        return f(path)
    finally
        rm(path; force=true, recursive=true)
    end
end
