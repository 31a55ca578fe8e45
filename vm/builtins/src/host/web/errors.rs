//! The failures of files in memory. They have Linux's numbers and words, so that programs report what they do there.

use std::io;

#[derive(Clone, Copy, PartialEq, Eq)]
pub struct Errno(i32);

impl From<Errno> for io::Error {
    fn from(errno: Errno) -> Self {
        Self::from_raw_os_error(errno.0)
    }
}

macro_rules! errors {
    ($($name:ident $number:literal $text:literal)*) => {
        $(#[allow(dead_code)] pub const $name: Errno = Errno($number);)*

        pub fn text(number: i32) -> String {
            match number {
                0 => "Success".to_owned(),
                $($number => $text.to_owned(),)*
                _ => format!("Unknown error {number}"),
            }
        }
    };
}

errors! {
    EPERM 1 "Operation not permitted"
    ENOENT 2 "No such file or directory"
    EINTR 4 "Interrupted system call"
    EIO 5 "Input/output error"
    EBADF 9 "Bad file descriptor"
    EAGAIN 11 "Resource temporarily unavailable"
    ENOMEM 12 "Cannot allocate memory"
    EACCES 13 "Permission denied"
    EBUSY 16 "Device or resource busy"
    EEXIST 17 "File exists"
    ENOTDIR 20 "Not a directory"
    EISDIR 21 "Is a directory"
    EINVAL 22 "Invalid argument"
    ENOSPC 28 "No space left on device"
    EPIPE 32 "Broken pipe"
    EDOM 33 "Numerical argument out of domain"
    ERANGE 34 "Numerical result out of range"
    ENAMETOOLONG 36 "File name too long"
    ENOTEMPTY 39 "Directory not empty"
    ELOOP 40 "Too many levels of symbolic links"
}
