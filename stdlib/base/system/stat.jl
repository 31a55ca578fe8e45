# What the file system knows about a path, and the error for a call to it that failed.

export stat, lstat, filemode, filesize, mtime, ctime, ispath, isfile, isdir, islink, isfifo, issocket, ischardev
export isblockdev, issetuid, issetgid, issticky, uperm, gperm, operm, isexecutable, ismount, samefile

struct IOError <: Exception
    msg::String
    code::Int32
end

showerror(io::IO, err::IOError) = print(io, "IOError: ", err.msg)

strerror(number::Integer) = error_number_text(Int(number))

const UV_ENOENT = -2
const UV_EEXIST = -17
const UV_EXDEV = -18
const UV_ENOTDIR = -20
const UV_EINVAL = -22
const UV_EPIPE = -32

# The first error numbers, which all Unix systems share.
const ERROR_NUMBER_NAMES = split("EPERM ENOENT ESRCH EINTR EIO ENXIO E2BIG ENOEXEC EBADF ECHILD EAGAIN ENOMEM EACCES " *
    "EFAULT ENOTBLK EBUSY EEXIST EXDEV ENODEV ENOTDIR EISDIR EINVAL ENFILE EMFILE ENOTTY ETXTBSY EFBIG ENOSPC ESPIPE " *
    "EROFS EMLINK EPIPE")

# Later ones differ in number, and are known by their text.
const ERROR_TEXT_NAMES = (
    "directory not empty" => "ENOTEMPTY", "file name too long" => "ENAMETOOLONG", "message too long" => "EMSGSIZE",
    "address already in use" => "EADDRINUSE", "address not available" => "EADDRNOTAVAIL",
    "connection refused" => "ECONNREFUSED", "connection reset by peer" => "ECONNRESET",
    "connection timed out" => "ETIMEDOUT", "software caused connection abort" => "ECONNABORTED",
    "network is unreachable" => "ENETUNREACH", "host is unreachable" => "EHOSTUNREACH",
    "socket is not connected" => "ENOTCONN", "too many symbolic links encountered" => "ELOOP")

# Where Julia has other words than C.
const ERROR_WORDINGS = (
    "file exists" => "file already exists", "cannot assign requested address" => "address not available",
    "no route to host" => "host is unreachable", "transport endpoint is not connected" => "socket is not connected",
    "too many levels of symbolic links" => "too many symbolic links encountered",
    "is a directory" => "illegal operation on a directory")

function io_error(action::String, code::Int)
    text = lowercasefirst(strerror(-code))
    text = get(Dict(ERROR_WORDINGS), text, text)
    name = get(ERROR_NUMBER_NAMES, -code, get(Dict(ERROR_TEXT_NAMES), text, "errno $(-code)"))
    return IOError("$action: $text ($name)", code)
end

# File intrinsics report a failure as a negative Int.
function checked_file_call(result, name::String, paths::AbstractString...)
    result isa Int && result < 0 && throw(io_error("$name($(join(map(repr, paths), ", ")))", result))
    return result
end

struct StatStruct
    desc::Union{RawFD,String}
    device::UInt
    inode::UInt
    mode::UInt
    nlink::Int
    uid::UInt
    gid::UInt
    rdev::UInt
    size::Int64
    blksize::Int64
    blocks::Int64
    mtime::Float64
    ctime::Float64
end

function read_status(source::Union{String,Int}, name::String, follow_links::Bool)
    result = file_status(source, follow_links)
    is_absent = result === UV_ENOENT || result === UV_ENOTDIR || result === UV_EINVAL
    v = is_absent ? zeros(Int, 12) : checked_file_call(result, "stat", name)::Vector{Int}
    return StatStruct(name, v[1] % UInt, v[2] % UInt, v[3], v[4], v[5], v[6], v[7] % UInt, v[8], v[9], v[10],
                      v[11] / 1e9, v[12] / 1e9)
end

stat(path::AbstractString) = read_status(String(path), String(path), true)
lstat(path::AbstractString) = read_status(String(path), String(path), false)
stat(io::IOStream) = read_status(io.handle, io.name, true)
stat(io::LibuvStream) = read_status(check_open(io), "<pipe>", true)
stat(terminal::TTY) = stat(terminal.stream)
stat(path::AbstractString, rest::AbstractString...) = stat(joinpath(path, rest...))
lstat(path::AbstractString, rest::AbstractString...) = lstat(joinpath(path, rest...))

show(io::IO, status::StatStruct) =
    print(io, "StatStruct(", repr(status.desc), " size: ", status.size, " bytes mode: 0o",
          string(status.mode; base=8, pad=6), ')')

function show(io::IO, ::MIME{Symbol("text/plain")}, status::StatStruct)
    print(io, "StatStruct for ", repr(status.desc))
    for (label, value) in ("size" => "$(status.size) bytes", "device" => status.device, "inode" => status.inode,
                           "mode" => "0o$(string(status.mode; base=8, pad=6)) ($(filemode_string(status.mode)))",
                           "nlink" => status.nlink, "uid" => status.uid, "gid" => status.gid, "rdev" => status.rdev,
                           "blksz" => status.blksize, "blocks" => status.blocks,
                           "mtime" => Libc.strftime("%FT%T%z", status.mtime),
                           "ctime" => Libc.strftime("%FT%T%z", status.ctime))
        print(io, '\n', lpad(label, 7), ": ", value)
    end
end

# As `ls` shows it.
filemode_string(mode::Integer) =
    "?pc?d?b?-?l?s???"[(mode >> 12) & 0xf + 1] * join(isodd(mode >> (9 - k)) ? "rwx"[mod1(k, 3)] : '-' for k in 1:9)

filemode(status::StatStruct) = status.mode
filesize(status::StatStruct) = status.size
mtime(status::StatStruct) = status.mtime
ctime(status::StatStruct) = status.ctime
ispath(status::StatStruct) = status.mode & 0xf000 != 0

for (f, kind) in ((:isfifo, 1), (:ischardev, 2), (:isdir, 4), (:isblockdev, 6), (:isfile, 8), (:islink, 10),
                  (:issocket, 12))
    @eval $f(status::StatStruct) = (status.mode >> 12) & 0xf == $kind
end

for (f, bit) in ((:issticky, 9), (:issetgid, 10), (:issetuid, 11))
    @eval $f(status::StatStruct) = isodd(status.mode >> $bit)
end

for (f, shift) in ((:uperm, 6), (:gperm, 3), (:operm, 0))
    @eval $f(status::StatStruct) = UInt8((status.mode >> $shift) & 0x7)
end

for f in (:filemode, :filesize, :mtime, :ctime, :ispath, :isfifo, :ischardev, :isdir, :isblockdev, :isfile, :issocket,
          :issticky, :issetgid, :issetuid, :uperm, :gperm, :operm)
    @eval $f(path::Union{AbstractString,IOStream,TTY,LibuvStream}, rest::AbstractString...) = $f(stat(path, rest...))
end

islink(path::AbstractString, rest::AbstractString...) = islink(lstat(path, rest...))
isexecutable(path::AbstractString) = filemode(path) & 0o111 != 0

samefile(a::StatStruct, b::StatStruct) = ispath(a) && a.device == b.device && a.inode == b.inode
samefile(a::AbstractString, b::AbstractString) = samefile(stat(a), stat(b))

function ismount(parts::AbstractString...)
    here, above = lstat(parts...), stat(parts..., "..")
    return isdir(here) && (here.device != above.device || here.inode == above.inode)
end
