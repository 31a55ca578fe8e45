//! Errors: a message for the user, and a kind for the callers that go on after some of them.

use std::fmt;
use std::io;
use std::path::Path;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub enum ErrorKind {
    Failed,
    /// The command was spelled wrongly.
    Usage,
    /// There is nowhere to get something from, or nowhere to put it: no server, no such name, no depot to write to.
    Unavailable,
    /// No versions satisfy the requirements.
    Conflict,
    Interrupted,
    /// A request failed, for the reason that libcurl gives this number.
    Transfer(u8),
}

#[derive(Clone, Debug)]
pub struct Error {
    pub kind: ErrorKind,
    pub message: String,
}

pub type Result<T> = std::result::Result<T, Error>;

/// An [`Error`] with a formatted message, of the kind that comes first or else `Failed`.
macro_rules! error {
    ($kind:ident, $($message:tt)+) => {
        $crate::Error { kind: $crate::ErrorKind::$kind, message: format!($($message)+) }
    };
    ($($message:tt)+) => { error!(Failed, $($message)+) };
}

macro_rules! fail {
    ($($error:tt)+) => { return Err(error!($($error)+)) };
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl std::error::Error for Error {}

impl From<io::Error> for Error {
    fn from(error: io::Error) -> Self {
        match error.kind() {
            io::ErrorKind::PermissionDenied | io::ErrorKind::ReadOnlyFilesystem => error!(Unavailable, "{error}"),
            _ => error!("{error}"),
        }
    }
}

/// Puts what an error is about before its message.
pub(crate) trait About<T>: Sized {
    fn about(self, subject: impl fmt::Display) -> Result<T>;

    fn at(self, path: &Path) -> Result<T> {
        self.about(path.display())
    }
}

impl<T, E: Into<Error>> About<T> for std::result::Result<T, E> {
    fn about(self, subject: impl fmt::Display) -> Result<T> {
        self.map_err(|error| {
            let Error { kind, message } = error.into();
            let gap = if message.starts_with('\n') { "" } else { " " };
            Error { kind, message: format!("{subject}:{gap}{message}") }
        })
    }
}
