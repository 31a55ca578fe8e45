//! The small language between syntax and bytecode: calls, variables, blocks, branches, loops, handlers and methods.
//!
//! Terms live in the arena and never change, so one term may stand in several places.

use newt_bytecode::{GlobalIndex, Operand};

use crate::tree::Span;

pub(super) type Term<'a> = &'a Annotated<'a>;

pub(super) struct Annotated<'a> {
    pub form: Form<'a>,
    /// Whether running it may assign a named variable of the function it stands in.
    pub assigns: bool,
    /// Whether running it may run other code, which could assign a global.
    pub calls: bool,
    /// About how many terms it has.
    pub size: u32,
}

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct TempId(pub u32);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
pub(super) struct ScopeId(pub usize);

#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash, PartialOrd, Ord)]
pub(super) struct VariableId(pub usize);

/// One place where a name is read, assigned or declared.
#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) struct UseId(pub usize);

#[derive(Clone, Copy)]
pub(super) enum Form<'a> {
    /// A constant, or a name of the library.
    Fixed(Operand),
    /// A global of a named module.
    Global(GlobalIndex),
    SetGlobal(GlobalIndex, Term<'a>),
    Read(UseId),
    Assign(UseId, Term<'a>),
    AssignConst(UseId, Term<'a>),
    /// Declares the type of a variable. It does something only for a global.
    DeclareType(UseId, Term<'a>),
    IsDefined(UseId),
    /// Names a value for the rest of the enclosing block.
    Bind(TempId, Term<'a>),
    /// Makes room for a value that `SetTemp` stores, for the rest of the enclosing block.
    Reserve(TempId),
    SetTemp(TempId, Term<'a>),
    Temp(TempId),
    /// The callee, then the arguments.
    Call(&'a [Term<'a>]),
    /// The type, then the fields.
    New(&'a [Term<'a>]),
    NewPartial(&'a [Term<'a>]),
    /// The constructor, the object, then the arguments.
    Delegate(&'a [Term<'a>]),
    /// Has no effect, so it is left out where its value is not needed.
    Pure(Term<'a>),
    Block(&'a [Term<'a>]),
    Scope(ScopeId, Term<'a>),
    If(Term<'a>, Term<'a>, Term<'a>),
    Loop(&'a Loop<'a>),
    Break,
    Continue,
    Return(Term<'a>),
    Label(&'a str, Span),
    Goto(&'a str, Span),
    Catch(&'a Catch<'a>),
    /// The body, and what runs on every way out of it.
    Finally(Term<'a>, Term<'a>),
    /// A file of the unit, and a line.
    Line(u32, u32),
    /// An index into the program's definitions.
    Define(usize),
    /// Inside a definition: the type of the function that gets the methods.
    CalleeType,
    /// Inside a definition: adds a method with this signature and this one of the program's lambdas.
    Method(Term<'a>, usize),
}

/// `if first; do body while again; end`.
pub(super) struct Loop<'a> {
    pub first: Term<'a>,
    pub body: Term<'a>,
    /// Without it, `first` is tested again.
    pub again: Option<Term<'a>>,
    /// False for the inner loops of `for a in x, b in y`, which `break` leaves together with the outermost.
    pub stops_break: bool,
}

pub(super) struct Catch<'a> {
    pub body: Term<'a>,
    pub exception: TempId,
    pub handler: Term<'a>,
    pub otherwise: Option<Term<'a>>,
}

impl<'a> Form<'a> {
    /// Visits the terms directly inside, in the order in which they stand in the code.
    pub fn each_child(self, mut visit: impl FnMut(Term<'a>)) {
        match self {
            Form::SetGlobal(_, inner)
            | Form::Assign(_, inner)
            | Form::AssignConst(_, inner)
            | Form::DeclareType(_, inner)
            | Form::Bind(_, inner)
            | Form::SetTemp(_, inner)
            | Form::Pure(inner)
            | Form::Scope(_, inner)
            | Form::Return(inner)
            | Form::Method(inner, _) => visit(inner),
            Form::Call(terms)
            | Form::New(terms)
            | Form::NewPartial(terms)
            | Form::Delegate(terms)
            | Form::Block(terms) => {
                terms.iter().copied().for_each(visit);
            }
            Form::If(test, yes, no) => [test, yes, no].into_iter().for_each(visit),
            Form::Finally(body, cleanup) => [body, cleanup].into_iter().for_each(visit),
            Form::Loop(parts) => [parts.first, parts.body].into_iter().chain(parts.again).for_each(visit),
            Form::Catch(parts) => [parts.body, parts.handler].into_iter().chain(parts.otherwise).for_each(visit),
            _ => {}
        }
    }

    pub fn annotated(self) -> Annotated<'a> {
        let mut assigns = matches!(self, Form::Assign(..) | Form::AssignConst(..));
        let mut calls = matches!(self, Form::Call(_) | Form::Delegate(_) | Form::SetGlobal(..) | Form::Define(_));
        // A label or a scope must not be copied, and counts as too large for that.
        let mut size: u32 = if matches!(self, Form::Label(..) | Form::Scope(..) | Form::Define(_)) { 1_000 } else { 1 };
        self.each_child(|child| {
            assigns |= child.assigns;
            calls |= child.calls;
            size = size.saturating_add(child.size);
        });
        Annotated { form: self, assigns, calls, size }
    }
}
