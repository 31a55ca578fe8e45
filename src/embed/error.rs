//! What can go wrong in a call into Newt.

use std::path::{Path, PathBuf};
use std::{fmt, io};

use newt_compiler::diagnostic::Diagnostic;

use super::Limit;

/// The result of a call into Newt.
pub type Result<T, E = Error> = std::result::Result<T, E>;

/// Why a call into Newt failed. It holds no Julia values, so it can cross threads.
#[derive(Debug)]
#[non_exhaustive]
pub enum Error {
    /// The source is not a valid program.
    Syntax(Box<SyntaxError>),
    /// The program raised an exception and did not catch it.
    Exception(Box<Exception>),
    /// The program called `exit` with this status.
    Exit(i32),
    /// The program went over one of the limits in [`Options`](crate::Options).
    Limit(Limit),
    /// A file could not be read or written.
    #[non_exhaustive]
    File {
        /// The file.
        path: PathBuf,
        /// What the system said.
        error: io::Error,
    },
    /// What the program printed could not be written, as when a disk is full.
    Output(io::Error),
    /// A file is neither text nor sound bytecode.
    #[non_exhaustive]
    Unreadable {
        /// The file.
        path: PathBuf,
        /// What is wrong with it.
        reason: String,
    },
    /// A Julia value does not fit the Rust type that was asked for.
    #[non_exhaustive]
    Conversion {
        /// A description of what would have fitted.
        expected: String,
        /// The Julia type of the value.
        found: String,
    },
    /// A [`Value`](crate::Value) was given to another VM than the one that made it.
    ForeignValue,
    /// An error of the host's own, from a conversion or a registered function.
    Host(String),
}

/// A mistake in source code. It is displayed with the lines that it points at.
#[derive(Debug)]
pub struct SyntaxError {
    /// The name of the source.
    pub file: String,
    /// The line of the mistake, from 1.
    pub line: usize,
    /// Its column in characters, from 1.
    pub column: usize,
    /// What is wrong, in one line.
    pub message: String,
    /// The source ended too early, so more of it could make it right.
    pub incomplete: bool,
    diagnostic: Diagnostic,
    source: String,
}

/// An exception that the program did not catch.
#[derive(Clone, Debug)]
#[non_exhaustive]
pub struct Exception {
    /// The name of its type, such as `"BoundsError"`.
    pub type_name: String,
    /// What `showerror` prints for it.
    pub message: String,
    /// The calls that were running, innermost first.
    pub trace: Vec<Frame>,
    /// What the command line would print: the message, the trace, and the exceptions that caused this one.
    pub report: String,
}

/// One call in a stack trace.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub struct Frame {
    /// The name of the function.
    pub function: String,
    /// The file that it is written in.
    pub file: String,
    /// The line that was running.
    pub line: usize,
}

/// The line and the column, both from 1, of a byte offset.
pub(crate) fn position(source: &str, offset: u32) -> (usize, usize) {
    let before = &source[..source.floor_char_boundary(offset as usize)];
    let line_start = before.rfind('\n').map_or(0, |end| end + 1);
    (1 + before.matches('\n').count(), 1 + before[line_start..].chars().count())
}

impl Error {
    pub(crate) fn file(path: &Path, error: io::Error) -> Self {
        Self::File { path: path.to_owned(), error }
    }

    pub(crate) fn syntax(diagnostic: Diagnostic, file: &str, source: &str) -> Self {
        let (line, column) = position(source, diagnostic.span().start);
        let (message, incomplete) = (diagnostic.message.clone(), diagnostic.incomplete);
        let (file, source) = (file.to_owned(), source.to_owned());
        Self::Syntax(Box::new(SyntaxError { file, line, column, message, incomplete, diagnostic, source }))
    }
}

impl SyntaxError {
    /// The message with the source lines that it points at, and with terminal colours if asked.
    pub fn render(&self, colour: bool) -> String {
        self.diagnostic.render(&self.file, &self.source, colour)
    }
}

fn in_words(error: &io::Error) -> String {
    error.to_string().split(" (os error").next().unwrap_or_default().to_owned()
}

impl fmt::Display for SyntaxError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(self.render(false).trim_end())
    }
}

impl fmt::Display for Exception {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        f.write_str(&self.message)
    }
}

impl fmt::Display for Frame {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        write!(f, "{} at {}:{}", self.function, self.file, self.line)
    }
}

impl fmt::Display for Error {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::Syntax(error) => error.fmt(f),
            Self::Exception(exception) => exception.fmt(f),
            Self::Exit(status) => write!(f, "the program exited with status {status}"),
            Self::Limit(limit) => limit.fmt(f),
            Self::File { path, error } => write!(f, "{}: {}", path.display(), in_words(error)),
            Self::Output(error) => write!(f, "the output could not be written: {}", in_words(error)),
            Self::Unreadable { path, reason } => write!(f, "{}: {reason}", path.display()),
            Self::Conversion { expected, found } => write!(f, "expected {expected}, got a value of type {found}"),
            Self::ForeignValue => f.write_str("the value belongs to another VM"),
            Self::Host(message) => f.write_str(message),
        }
    }
}

impl std::error::Error for Error {}
