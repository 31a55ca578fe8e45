# Listing and extracting. No entry may lead outside the folder that it is extracted to.

const Tarball = Union{AbstractString,AbstractCmd,IO}

with_stream(f, tarball::Tarball, mode::String) = tarball isa IO ? f(tarball) : open(f, tarball, mode)

path_parts(path::AbstractString) = filter!(!in(("", ".")), split(path, '/'))

function check_header(header::Header)
    leaves(path::String) = startswith(path, '/') || ".." in path_parts(path)
    problem = !(header.type in (:file, :hardlink, :symlink, :directory)) ? "unsupported entry type" :
              isempty(header.path) || '\0' in header.path * header.link ? "path is empty or contains NUL bytes" :
              leaves(header.path) ? "path is absolute or contains '..' component" :
              header.type === :hardlink && leaves(header.link) ? "hardlink is absolute or contains '..' component" :
              header.type !== :file && header.size != 0 ? "$(header.type) with non-zero size" :
              header.type !== :directory && isempty(path_parts(header.path)) ? "path is '.' but not a directory" :
              nothing
    problem === nothing || error(problem, "\n ", header)
end

refuse_symlink_prefix(header::Header) = error("Tarball contains path with symlink prefix\n ", header)

"""
    Tar.list([callback,] tarball; strict=true)

The headers of a tarball: a path, a command or a stream. If `strict`, an entry that `extract` refuses is an error.
"""
function list(tarball::Tarball; strict::Bool=true)
    headers = Header[]
    list(header -> push!(headers, header), tarball; strict)
    return headers
end

function list(callback::Function, tarball::Tarball; strict::Bool=true)
    with_stream(tarball, "r") do tar
        lasting = Dict{String,String}()
        while (header = read_header(tar, lasting)) !== nothing
            strict && check_header(header)
            callback(header)
            read_data(tar, devnull; header.size)
        end
        read_to_end(tar)
    end
end

# A command fails if what it writes after the last entry is left unread.
read_to_end(tar::IO) = (tar isa Process && read(tar); nothing)

# Calls `callback(header, parts of its path)` for each entry that is wanted. It must read the data of a file.
function read_tarball(callback::Function, is_wanted::Function, tar::IO; buf=nothing)
    lasting, earlier = Dict{String,String}(), Dict{String,Header}()
    while (stored = read_header(tar, lasting)) !== nothing
        parts = path_parts(stored.path)
        header = Header(stored; path=isempty(parts) ? "." : join(parts, '/'))
        if header.type === :hardlink
            target = get(earlier, join(path_parts(header.link), '/'), nothing)
            target !== nothing && target.type !== :directory && target.type !== :symlink ||
                error("hardlink does not lead to an earlier file\n ", header)
            header = Header(header; link=target.path, target.size)
        end
        if !is_wanted(header)
            read_data(tar, devnull; stored.size)
            continue
        end
        check_header(stored)
        for count in 1:length(parts)-1
            above = get(earlier, join(parts[1:count], '/'), nothing)
            above !== nothing && above.type === :symlink && refuse_symlink_prefix(header)
        end
        earlier[header.path] = header
        callback(header, parts)
    end
    return read_to_end(tar)
end

"""
    Tar.extract([predicate,] tarball, [dir]; set_permissions=true) -> dir

Unpack the entries whose `Header` passes `predicate` into `dir`, an empty or new folder, by default a temporary one.
"""
extract(tarball::Tarball, dir::Union{AbstractString,Nothing}=nothing; options...) =
    extract(Returns(true), tarball, dir; options...)

function extract(predicate::Function, tarball::Tarball, dir::Union{AbstractString,Nothing}=nothing;
                 set_permissions::Bool=true, copy_symlinks::Union{Bool,Nothing}=nothing)
    copy_symlinks === true && throw(unsupported("`copy_symlinks`"))
    dir = dir === nothing ? tempname() : dir
    existed = ispath(dir)
    existed && !(isdir(dir) && isempty(readdir(dir))) && error("`dir` not empty: ", dir)
    existed || mkdir(dir)
    try
        with_stream(tarball, "r") do tar
            read_tarball((header, parts) -> extract_entry(tar, header, dir, parts, set_permissions), predicate, tar)
        end
    catch
        foreach(path -> rm(path; recursive=true), existed ? readdir(dir; join=true) : [dir])
        rethrow()
    end
    return dir
end

function extract_entry(tar::IO, header::Header, dir::AbstractString, parts::Vector, set_permissions::Bool)
    # The disk is asked too, since it may take two spellings for one name.
    passes_link(parts::Vector) = any(count -> islink(joinpath(dir, parts[1:count]...)), eachindex(parts))
    (passes_link(parts[1:end-1]) || header.type === :hardlink && passes_link(path_parts(header.link))) &&
        refuse_symlink_prefix(header)
    path = joinpath(dir, parts...)
    is_there = header.type === :directory ? isempty(parts) || isdir(lstat(path)) :
               header.type === :hardlink && header.link == header.path
    is_there || write_entry(tar, header, dir, path, set_permissions)
end

function write_entry(tar::IO, header::Header, dir::AbstractString, path::String, set_permissions::Bool)
    # A later entry replaces an earlier one.
    ispath(lstat(path)) && rm(path; recursive=true)
    mkpath(dirname(path))
    header.type === :directory && return mkdir(path)
    header.type === :symlink && return symlink(header.link, path)
    header.type === :hardlink ? cp(joinpath(dir, header.link), path) :
        open(file -> read_data(tar, file; header.size), path, "w")
    # Those who may read an executable may run it.
    readers = filemode(path) & 0o666
    set_permissions && chmod(path, is_executable(header.mode) ? readers | (readers & 0o444) >> 2 : readers)
end

is_executable(mode::Integer) = mode & 0o100 != 0
