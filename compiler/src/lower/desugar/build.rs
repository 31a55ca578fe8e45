//! Constructors of terms.

use std::cell::{Cell, RefCell};

use bumpalo::Bump;
use newt_bytecode::{Constant, Primitive};

use crate::format_names::Library;
use crate::lower::pool::Pool;
use crate::lower::term::{Form, TempId, Term};

/// A call with more arguments than this collects them in a vector, one by one.
pub(super) const LONG_CALL: usize = 256;

#[derive(Clone, Copy)]
pub(super) struct Builder<'a, 'p> {
    pub arena: &'a Bump,
    pub pool: &'p RefCell<Pool>,
    pub temp_count: &'p Cell<u32>,
}

#[derive(Clone, Copy)]
pub(super) enum Argument<'a> {
    One(Term<'a>),
    /// A tuple or an array, whose elements are the arguments.
    Group(Term<'a>),
}

impl<'a, 'p> Builder<'a, 'p> {
    pub fn term(self, form: Form<'a>) -> Term<'a> {
        self.arena.alloc(form.annotated())
    }

    pub fn constant(self, constant: Constant) -> Term<'a> {
        self.term(Form::Fixed(self.pool.borrow_mut().constant(constant)))
    }

    pub fn nothing(self) -> Term<'a> {
        self.constant(Constant::Nothing)
    }

    pub fn boolean(self, value: bool) -> Term<'a> {
        self.constant(Constant::Primitive(Primitive::Bool, value.into()))
    }

    pub fn integer(self, value: usize) -> Term<'a> {
        self.term(Form::Fixed(self.pool.borrow_mut().integer(value as i64)))
    }

    pub fn symbol(self, name: &str) -> Term<'a> {
        self.constant(Constant::Symbol(name.to_owned()))
    }

    /// A tuple of constants, as a constant.
    pub fn tuple_of(self, elements: impl IntoIterator<Item = Constant>) -> Constant {
        Constant::Tuple(elements.into_iter().map(|element| self.pool.borrow_mut().constant_index(element)).collect())
    }

    pub fn symbols(self, names: &[&str]) -> Term<'a> {
        self.constant(self.tuple_of(names.iter().map(|&name| Constant::Symbol(name.to_owned()))))
    }

    pub fn integers(self, values: &[usize]) -> Constant {
        self.tuple_of(values.iter().map(|&value| Constant::Primitive(Primitive::Int64, value as u128)))
    }

    pub fn this_module(self) -> Term<'a> {
        self.constant(Constant::CurrentModule)
    }

    pub fn library(self, name: Library) -> Term<'a> {
        self.term(Form::Fixed(self.pool.borrow_mut().library(name)))
    }

    pub fn list(self, first: Term<'a>, rest: &[Term<'a>]) -> &'a [Term<'a>] {
        self.arena.alloc_slice_fill_with(rest.len() + 1, |index| if index == 0 { first } else { rest[index - 1] })
    }

    pub fn invoke(self, callee: Term<'a>, args: &[Term<'a>]) -> Term<'a> {
        self.term(Form::Call(self.list(callee, args)))
    }

    pub fn call(self, name: Library, args: &[Term<'a>]) -> Term<'a> {
        self.invoke(self.library(name), args)
    }

    pub fn instance(self, ty: Term<'a>, fields: &[Term<'a>]) -> Term<'a> {
        self.term(Form::New(self.list(ty, fields)))
    }

    /// Throws what the library function returns.
    pub fn throw(self, make_error: Library, args: &[Term<'a>]) -> Term<'a> {
        self.call(Library::Throw, &[self.call(make_error, args)])
    }

    pub fn field(self, tuple: Term<'a>, index: usize) -> Term<'a> {
        self.call(Library::Getfield, &[tuple, self.integer(index)])
    }

    /// Calls `callee` with any number of arguments, splatted ones among them.
    pub fn apply(self, callee: Term<'a>, args: &[Argument<'a>]) -> Term<'a> {
        let single = |arg: &Argument<'a>| if let Argument::One(term) = *arg { Some(term) } else { None };
        let mut groups = vec![callee];
        for run in args.chunk_by(|a, b| single(a).is_some() && single(b).is_some()) {
            let terms: Vec<_> = run.iter().filter_map(single).collect();
            groups.push(match run {
                [Argument::Group(group)] => group,
                _ if terms.len() > LONG_CALL => self.vector(&terms),
                _ if terms.len() == args.len() => return self.invoke(callee, &terms),
                _ => self.call(Library::MakeTuple, &terms),
            });
        }
        if args.is_empty() { self.invoke(callee, &[]) } else { self.call(Library::Apply, &groups) }
    }

    /// A `Vector{Any}`. However long it is, it takes only a few registers.
    pub fn vector(self, elements: &[Term<'a>]) -> Term<'a> {
        let mut steps = self.steps();
        let vector = steps.bind(self.call(Library::EmptyArguments, &[]));
        elements.iter().for_each(|&element| steps.push(self.call(Library::ArrayPush, &[vector, element])));
        steps.finish(vector)
    }

    pub fn block(self, terms: &[Term<'a>]) -> Term<'a> {
        self.term(Form::Block(self.arena.alloc_slice_copy(terms)))
    }

    pub fn choose(self, test: Term<'a>, yes: Term<'a>, no: Term<'a>) -> Term<'a> {
        self.term(Form::If(test, yes, no))
    }

    pub fn not(self, test: Term<'a>) -> Term<'a> {
        self.choose(test, self.boolean(false), self.boolean(true))
    }

    /// `value isa ty ? value : convert(ty, value)`. Both terms must be safe to evaluate twice.
    pub fn converted(self, value: Term<'a>, ty: Term<'a>, asserts: bool) -> Term<'a> {
        let converted = self.call(Library::Convert, &[ty, value]);
        let converted = if asserts { self.call(Library::Typeassert, &[converted, ty]) } else { converted };
        self.choose(self.call(Library::Isa, &[value, ty]), value, converted)
    }

    pub fn fresh_temp(self) -> TempId {
        TempId(self.temp_count.replace(self.temp_count.get() + 1))
    }

    pub fn steps(self) -> Steps<'a, 'p> {
        Steps { build: self, terms: Vec::new() }
    }
}

/// A block in the making.
pub(super) struct Steps<'a, 'p> {
    build: Builder<'a, 'p>,
    terms: Vec<Term<'a>>,
}

impl<'a> Steps<'a, '_> {
    pub fn push(&mut self, term: Term<'a>) {
        self.terms.push(term);
    }

    /// Evaluates `value` here. The result stands for it in the later steps.
    pub fn bind(&mut self, value: Term<'a>) -> Term<'a> {
        if matches!(value.form, Form::Fixed(_) | Form::Temp(_)) {
            return value;
        }
        let temp = self.build.fresh_temp();
        self.push(self.build.term(Form::Bind(temp, value)));
        self.build.term(Form::Temp(temp))
    }

    pub fn bind_argument(&mut self, argument: Argument<'a>) -> Argument<'a> {
        match argument {
            Argument::One(term) => Argument::One(self.bind(term)),
            Argument::Group(term) => Argument::Group(self.bind(term)),
        }
    }

    pub fn reserve(&mut self) -> TempId {
        let temp = self.build.fresh_temp();
        self.push(self.build.term(Form::Reserve(temp)));
        temp
    }

    pub fn finish(mut self, value: Term<'a>) -> Term<'a> {
        if self.terms.is_empty() {
            return value;
        }
        self.push(value);
        self.build.block(&self.terms)
    }
}
