# The values of `errno`.

for (name, number) in ((:EPERM, 1), (:ENOENT, 2), (:ESRCH, 3), (:EINTR, 4), (:EIO, 5), (:ENXIO, 6), (:E2BIG, 7),
    (:ENOEXEC, 8), (:EBADF, 9), (:ECHILD, 10), (:ENOMEM, 12), (:EACCES, 13), (:EFAULT, 14), (:ENOTBLK, 15),
    (:EBUSY, 16), (:EEXIST, 17), (:EXDEV, 18), (:ENODEV, 19), (:ENOTDIR, 20), (:EISDIR, 21), (:EINVAL, 22),
    (:ENFILE, 23), (:EMFILE, 24), (:ENOTTY, 25), (:ETXTBSY, 26), (:EFBIG, 27), (:ENOSPC, 28), (:ESPIPE, 29),
    (:EROFS, 30), (:EMLINK, 31), (:EPIPE, 32), (:EDOM, 33), (:ERANGE, 34))
    @eval const $name = Int32($number)
end

for (name, linux, apple) in ((:EAGAIN, 11, 35), (:EDEADLK, 35, 11), (:EINPROGRESS, 115, 36), (:EALREADY, 114, 37),
    (:ENOTSOCK, 88, 38), (:EDESTADDRREQ, 89, 39), (:EMSGSIZE, 90, 40), (:EPROTOTYPE, 91, 41), (:ENOPROTOOPT, 92, 42),
    (:EPROTONOSUPPORT, 93, 43), (:EOPNOTSUPP, 95, 102), (:EAFNOSUPPORT, 97, 47), (:EADDRINUSE, 98, 48),
    (:EADDRNOTAVAIL, 99, 49), (:ENETDOWN, 100, 50), (:ENETUNREACH, 101, 51), (:ENETRESET, 102, 52),
    (:ECONNABORTED, 103, 53), (:ECONNRESET, 104, 54), (:ENOBUFS, 105, 55), (:EISCONN, 106, 56), (:ENOTCONN, 107, 57),
    (:ETIMEDOUT, 110, 60), (:ECONNREFUSED, 111, 61), (:ELOOP, 40, 62), (:ENAMETOOLONG, 36, 63),
    (:EHOSTUNREACH, 113, 65), (:ENOTEMPTY, 39, 66), (:EDQUOT, 122, 69), (:ESTALE, 116, 70), (:ENOLCK, 37, 77),
    (:ENOSYS, 38, 78), (:EOVERFLOW, 75, 84), (:ECANCELED, 125, 89), (:EIDRM, 43, 90), (:ENOMSG, 42, 91),
    (:EILSEQ, 84, 92), (:EBADMSG, 74, 94), (:ENODATA, 61, 96), (:EPROTO, 71, 100), (:ETIME, 62, 101))
    @eval const $name = Int32(Sys.isapple() ? $apple : $linux)
end
