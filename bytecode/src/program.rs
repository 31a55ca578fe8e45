//! `.bc` files: a header that tells damage from a newer format, and a program.

use std::fmt;

use crate::wire::{DecodeError, Wire};
use crate::{Unit, VerifyError, verify, wire_enum, wire_struct};

/// The first byte is not valid UTF-8, so no source file starts like this. The rest shows a text-mode transfer.
pub const MAGIC: [u8; 8] = *b"\x8eNewt\r\n\x1a";
/// Raised when a file of the new format would not mean the same to an older Newt. Older formats stay readable.
pub const FORMAT_VERSION: u32 = 1;
/// How deeply modules and included files may nest.
pub const MAX_NESTING: usize = 200;

/// The content of a `.bc` file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Program {
    /// Run in `Main`.
    pub main: Script,
    pub packages: Vec<Package>,
    /// Files that the program may include from inside a larger statement, where the module is not yet known.
    pub sources: Vec<Source>,
}

/// A compiled source file.
#[derive(Clone, Debug, Default, PartialEq)]
pub struct Script {
    pub path: String,
    pub statements: Vec<Statement>,
}

/// Run when the program first asks for a package of this name.
#[derive(Clone, Debug, PartialEq)]
pub struct Package {
    pub name: String,
    pub script: Script,
}

#[derive(Clone, Debug, PartialEq)]
pub struct Source {
    pub path: String,
    pub text: String,
}

/// The list of statements is flat. `BeginModule` and `BeginFile` each last until their `End`.
#[derive(Clone, Debug, PartialEq)]
pub enum Statement {
    /// Run the unit in the current module.
    Run(Unit),
    /// Make a module inside the current one, and make it current. A bare one does not see `Base`.
    BeginModule {
        name: String,
        bare: bool,
    },
    /// The statements that follow come from this included file.
    BeginFile {
        path: String,
    },
    End,
}

wire_struct!(Program { main, packages, sources });
wire_struct!(Script { path, statements });
wire_struct!(Package { name, script });
wire_struct!(Source { path, text });
wire_enum!(Statement "statement" { 0 Run(unit), 1 BeginModule { name, bare }, 2 BeginFile { path }, 3 End });

/// Why a file is not a program that can run.
#[derive(Clone, Debug, PartialEq, Eq)]
pub enum FileError {
    NotBytecode,
    CutShort,
    /// The file has this format version, which is later than [`FORMAT_VERSION`].
    Newer(u32),
    /// The file has been changed since it was written.
    Damaged,
    /// The file is as it was written, but is not in the format.
    Malformed(DecodeError),
    Unverifiable(VerifyError),
}

impl fmt::Display for FileError {
    fn fmt(&self, f: &mut fmt::Formatter) -> fmt::Result {
        match self {
            Self::NotBytecode => f.write_str("this is not a Newt bytecode file"),
            Self::CutShort => f.write_str("the bytecode file is cut short; copy or compile it again"),
            Self::Newer(version) => write!(
                f,
                "the bytecode file is from a newer Newt (format version {version}, and this one reads up to \
                 {FORMAT_VERSION}); upgrade Newt or compile it again"
            ),
            Self::Damaged => f.write_str("the bytecode file is damaged; copy or compile it again"),
            Self::Malformed(error) => write!(f, "the bytecode file is malformed: {error}"),
            Self::Unverifiable(error) => write!(f, "the bytecode file fails verification: {error}"),
        }
    }
}

impl std::error::Error for FileError {}

impl Program {
    /// Whether `bytes` are meant as bytecode rather than source, even if they are cut short or damaged.
    pub fn is_bytecode(bytes: &[u8]) -> bool {
        let differences = bytes.iter().zip(MAGIC).filter(|(byte, magic)| *byte != magic).count();
        match bytes.len() {
            0 => false,
            1..8 => differences == 0,
            _ => differences <= 1 || bytes.starts_with(&MAGIC[..5]),
        }
    }

    /// The bytes of the `.bc` file.
    pub fn encode(&self) -> Vec<u8> {
        Self::seal(&self.to_bytes())
    }

    /// Puts a header before an encoded program.
    pub fn seal(body: &[u8]) -> Vec<u8> {
        let (length, checksum) = (body.len() as u64, crc32fast::hash(body));
        [&MAGIC[..], &FORMAT_VERSION.to_le_bytes(), &length.to_le_bytes(), &checksum.to_le_bytes(), body].concat()
    }

    /// Reads and verifies a `.bc` file.
    pub fn decode(mut bytes: &[u8]) -> Result<Self, FileError> {
        fn take<const N: usize>(bytes: &mut &[u8]) -> Result<[u8; N], FileError> {
            let (first, rest) = bytes.split_first_chunk().ok_or(FileError::CutShort)?;
            *bytes = rest;
            Ok(*first)
        }

        if !Self::is_bytecode(bytes) {
            return Err(FileError::NotBytecode);
        }
        if take(&mut bytes)? != MAGIC {
            return Err(FileError::Damaged);
        }
        match u32::from_le_bytes(take(&mut bytes)?) {
            0 => return Err(FileError::Damaged),
            1..=FORMAT_VERSION => {}
            version => return Err(FileError::Newer(version)),
        }
        let length = u64::from_le_bytes(take(&mut bytes)?);
        let checksum = u32::from_le_bytes(take(&mut bytes)?);
        match (crc32fast::hash(bytes) == checksum, bytes.len() as u64) {
            (true, found) if found == length => {}
            (false, found) if found < length => return Err(FileError::CutShort),
            _ => return Err(FileError::Damaged),
        }
        let program = Self::from_bytes(bytes).map_err(FileError::Malformed)?;
        program.verify().map(|()| program)
    }

    /// Checks every unit, that none holds a run-time value, and that modules and files nest properly.
    pub fn verify(&self) -> Result<(), FileError> {
        self.scripts().try_for_each(Script::verify)
    }

    /// The main script, then those of the packages.
    pub fn scripts(&self) -> impl Iterator<Item = &Script> {
        std::iter::once(&self.main).chain(self.packages.iter().map(|package| &package.script))
    }
}

impl Script {
    pub fn units(&self) -> impl Iterator<Item = &Unit> {
        self.statements.iter().filter_map(|statement| match statement {
            Statement::Run(unit) => Some(unit),
            _ => None,
        })
    }

    fn verify(&self) -> Result<(), FileError> {
        let invalid = |what| Err(FileError::Malformed(DecodeError::Invalid(what)));
        let mut depth = 0;
        for statement in &self.statements {
            match statement {
                Statement::Run(unit) if !unit.is_portable() => return invalid("constant"),
                Statement::Run(unit) => verify(unit).map_err(FileError::Unverifiable)?,
                Statement::End if depth > 0 => depth -= 1,
                Statement::BeginModule { .. } | Statement::BeginFile { .. } if depth < MAX_NESTING => depth += 1,
                _ => return invalid("nesting of modules and files"),
            }
        }
        if depth == 0 { Ok(()) } else { invalid("nesting of modules and files") }
    }
}
