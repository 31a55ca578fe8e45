# Tarballs: making, listing, extracting and hashing them, and entries that would leave their folder.
using Tar, SHA
mktempdir() do folder
    source = mkdir(joinpath(folder, "source"))
    mkpath(joinpath(source, "docs", "empty"))
    write(joinpath(source, "docs", "a.txt"), "hello")
    write(joinpath(source, "docs", "n"^120), "long")
    chmod(touch(joinpath(source, "run")), 0o755)
    symlink("docs/a.txt", joinpath(source, "link"))
    tarball = Tar.create(source, joinpath(folder, "all.tar"))
    println(Tar.list(tarball)[[2, 5, 6]])  # => Tar.Header[Tar.Header("docs/a.txt", :file, 0o644, 5, ""), Tar.Header("link", :symlink, 0o755, 0, "docs/a.txt"), Tar.Header("run", :file, 0o755, 0, "")]
    println(bytes2hex(open(sha1, tarball)), " ", Tar.tree_hash(tarball; skip_empty=true))  # => cbe721221459be3785b8d29275636d52e6134e66 215dce112c9727e63febc69b8eeb96af910a1226
    copy = Tar.extract(header -> header.path != "docs/empty", tarball, joinpath(folder, "copy"))
    println(read(joinpath(copy, "link"), String), length.(readdir(joinpath(copy, "docs"))), Sys.isexecutable("$copy/run"))  # => hello[5, 120]true
    println(take!(Tar.rewrite(tarball, IOBuffer())) == read(tarball))  # => true

    function refuses(headers::Tar.Header...)
        io = IOBuffer()
        foreach(header -> Tar.write_header(io, header), headers)
        target = joinpath(folder, "target")
        return try Tar.extract(seekstart(io), target); false catch e; e isa ErrorException && !ispath(target) end
    end
    file(path) = Tar.Header(path, :file, 0o644, 0, "")
    println(refuses(file("../x")), refuses(Tar.Header("up", :symlink, 0o755, 0, ".."), file("up/x")))  # => truetrue
    println(refuses(Tar.Header("x", :hardlink, 0o644, 0, "absent")), ispath(joinpath(folder, "x")))  # => truefalse
    try Tar.list(IOBuffer(read(tarball, 1700))) catch e; println(e) end  # => EOFError()
end
