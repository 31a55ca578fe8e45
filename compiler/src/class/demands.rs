//! What a class needs to be true of its base.
//!
//! A class is compiled without seeing its base, which may come from another file or from a macro. So its proof ends in
//! demands, each with the error for when it is not met. `check` settles them where it can see the base, and the library
//! settles them when the class is defined.

use super::overloads::Arguments;
use crate::diagnostic::Diagnostic;

/// A call of a constructor that may be declared in the base.
#[derive(Clone, PartialEq)]
pub(crate) struct BaseCall<'a> {
    pub name: &'a str,
    pub arguments: Arguments<'a>,
}

/// Those about a call are met if the supertype is not a class.
#[derive(Clone, PartialEq)]
pub(crate) enum Need<'a> {
    BaseClass,
    NoBaseClass,
    Field(&'a str),
    NoField(&'a str),
    /// The base has no such field that is `const` and not `late`.
    Writable(&'a str),
    /// Some constructor fits, or the only ones that do are private or partial.
    Constructor(BaseCall<'a>),
    NotPrivate(BaseCall<'a>),
    NotPartial(BaseCall<'a>),
    NotSharing(BaseCall<'a>),
    NotThrowing(BaseCall<'a>),
    /// One of these calls of `self.new` could select a constructor that the class inherits.
    Inherited(Vec<BaseCall<'a>>),
    /// The type of this field of the class itself is an alias of a `Union` with `Nothing`.
    Optional(&'a str),
}

pub(crate) struct Demand<'a> {
    pub need: Need<'a>,
    pub error: Diagnostic,
}

impl Need<'_> {
    pub fn is_met_without_base(&self) -> bool {
        !matches!(self, Need::BaseClass | Need::Field(_) | Need::Inherited(_) | Need::Optional(_))
    }
}
