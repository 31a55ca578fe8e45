# Making tarballs, and hashing their contents as git does.

import SHA: sha1, sha256

"""
    Tar.create([predicate,] dir, [tarball]) -> tarball

Pack the paths under `dir` that pass `predicate`, sorted by name. By default the tarball is a temporary file.
"""
create(dir::AbstractString, tarball::Union{Tarball,Nothing}=nothing) = create(Returns(true), dir, tarball)

function create(predicate::Function, dir::AbstractString, tarball::Union{Tarball,Nothing}=nothing)
    isdir(dir) || error("not a directory: ", dir)
    return writing(tar -> write_folder(tar, predicate, String(dir), ""), tarball)
end

function writing(write_entries::Function, tarball::Union{Tarball,Nothing})
    tarball = tarball === nothing ? tempname() : tarball
    with_stream(write_entries, tarball, "w")
    return tarball
end

function write_folder(tar::IO, predicate::Function, folder::String, prefix::String)
    for name in readdir(folder)
        path = joinpath(folder, name)
        predicate(path) || continue
        status = lstat(path)
        if islink(status)
            write_header(tar, Header(prefix * name, :symlink, 0o755, 0, readlink(path)))
        elseif isdir(status)
            write_header(tar, Header(prefix * name, :directory, 0o755, 0, ""))
            write_folder(tar, predicate, path, prefix * name * '/')
        else
            isfile(status) || error("unsupported file type: ", repr(path))
            write_header(tar, Header(prefix * name, :file, is_executable(status.mode) ? 0o755 : 0o644, status.size, ""))
            open(file -> copy_bytes(file, tar, status.size), path)
            write(tar, zeros(UInt8, padding(status.size)))
        end
    end
end

# Calls `f` with a temporary folder that holds what `extract` gives.
unpacked(f::Function, predicate::Function, tarball::Tarball) = mktempdir(dir -> f(extract(predicate, tarball, dir)))

"""
    Tar.rewrite([predicate,] old, [new]) -> new

A tarball with the same contents, as `create` would write it.
"""
rewrite(old::Tarball, fresh::Union{Tarball,Nothing}=nothing) = rewrite(Returns(true), old, fresh)
rewrite(predicate::Function, old::Tarball, fresh::Union{Tarball,Nothing}=nothing) =
    unpacked(dir -> create(dir, fresh), predicate, old)

"""
    Tar.tree_hash([predicate,] tarball; algorithm="git-sha1", skip_empty=false)

Git's hash of the files in a tarball. Git itself leaves out the folders that have no files, as `skip_empty` does.
"""
tree_hash(tarball::Tarball; options...) = tree_hash(Returns(true), tarball; options...)

function tree_hash(predicate::Function, tarball::Tarball; algorithm::AbstractString="git-sha1", skip_empty::Bool=false)
    digest = algorithm == "git-sha1" ? sha1 : algorithm == "git-sha256" ? sha256 :
             error("invalid tree hashing algorithm: ", algorithm)
    tree = unpacked(dir -> git_tree(digest, dir, skip_empty), predicate, tarball)
    return bytes2hex(object_hash(digest, "tree", tree))
end

object_hash(digest::Function, kind::String, data::Vector{UInt8}) = digest([codeunits("$kind $(length(data))\0"); data])

function git_tree(digest::Function, folder::String, skip_empty::Bool)
    tree = IOBuffer()
    is_folder(name::String) = isdir(lstat(joinpath(folder, name)))
    for name in sort(readdir(folder); by=name -> is_folder(name) ? name * '/' : name)
        path = joinpath(folder, name)
        mode, kind, data = islink(path) ? ("120000", "blob", Vector{UInt8}(readlink(path))) :
                           isdir(path) ? ("40000", "tree", git_tree(digest, path, skip_empty)) :
                           (is_executable(filemode(path)) ? "100755" : "100644", "blob", read(path))
        skip_empty && kind == "tree" && isempty(data) && continue
        write(tree, mode, ' ', name, '\0', object_hash(digest, kind, data))
    end
    return take!(tree)
end
