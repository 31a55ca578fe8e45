//! The global names that a file declares, so that a class can be checked against its base and a call against its class.

use bumpalo::Bump;
use rustc_hash::FxHashMap;

use crate::class::inheritance::Ancestor;
use crate::class::model::{Class, dotted, type_arguments, type_head};
use crate::class::names::defined_function;
use crate::class::overloads::{concrete_type, is_known_type};
use crate::class::{Analyzed, analyze, is_optional_type, read};
use crate::diagnostic::{Diagnostic, Severity};
use crate::recursion::deeper;
use crate::shape::{Shape, library_name, type_definition_name};
use crate::tree::{Kind, Node, Span};

/// Where a name is declared or used.
#[derive(Clone, Copy, PartialEq)]
pub(super) struct Site<'a> {
    /// The name of the innermost module in the file. It is empty outside them.
    pub module: &'a str,
    pub span: Span,
    /// Whether this is in the file being checked, so that a label can point at it.
    pub is_local: bool,
}

#[derive(Clone, Copy)]
pub(super) enum Meaning<'a> {
    /// An index into [`Catalog::classes`].
    Class(usize),
    /// An abstract type, with its supertype.
    Abstract(Option<Node<'a>>),
    /// A struct or a primitive type.
    Concrete,
    /// `const Name = value`.
    Alias(Node<'a>),
    /// One method, with its definition.
    Function(Node<'a>),
    Other,
}

#[derive(Default)]
pub(super) struct Catalog<'a> {
    pub classes: Vec<(Analyzed<'a>, Site<'a>)>,
    /// The indices of the classes that have errors.
    faulty: Vec<usize>,
    names: FxHashMap<&'a str, Vec<(Meaning<'a>, Site<'a>)>>,
}

impl<'a> Catalog<'a> {
    pub fn of(arena: &'a Bump, tree: Node<'a>, others: &[Node<'a>], problems: &mut Vec<Diagnostic>) -> Self {
        let mut catalog = Self::default();
        for &other in others {
            catalog.add(arena, other, Site { module: "", span: other.span, is_local: false }, &mut Vec::new());
        }
        catalog.add(arena, tree, Site { module: "", span: tree.span, is_local: true }, problems);
        catalog
    }

    fn declare(&mut self, name: Node<'a>, meaning: Meaning<'a>, site: Site<'a>) {
        if let Some(text) = name.symbol_name() {
            self.names.entry(text).or_default().push((meaning, Site { span: name.span, ..site }));
        }
    }

    fn add(&mut self, arena: &'a Bump, node: Node<'a>, site: Site<'a>, problems: &mut Vec<Diagnostic>) {
        let Kind::Expr(head, args) = node.kind else { return };
        if let Some(name) = defined_function(node) {
            return self.declare(Node { kind: Kind::Symbol(name), ..node }, Meaning::Function(node), site);
        }
        match (head, args) {
            ("class", _) => read(arena, node, None, problems)
                .into_iter()
                .for_each(|class| self.add_class(arena, class, site, problems)),
            ("abstract", &[header]) => {
                let supertype = header.with_head("<:").and_then(<[_]>::last).copied();
                self.declare(type_definition_name(header), Meaning::Abstract(supertype), site);
            }
            ("struct", &[_, header, _]) | ("primitive", &[header, _]) => {
                self.declare(type_definition_name(header), Meaning::Concrete, site);
            }
            ("const", &[Node { kind: Kind::Expr("=", &[name, value]), .. }])
            | ("=", &[name @ Node { kind: Kind::Expr("curly", _), .. }, value]) => {
                self.declare(type_head(name), Meaning::Alias(value), site);
            }
            ("=", &[name, _]) => self.declare(name, Meaning::Other, site),
            ("module", &[_, name, body]) => {
                let module = name.symbol_name().unwrap_or_default();
                deeper(|| self.add(arena, body, Site { module, ..site }, problems));
            }
            ("macrocall", &[name, ..]) if !matches!(library_name(name), Some("@doc" | "@kwdef")) => {}
            ("toplevel" | "block" | "if" | "elseif" | "macrocall", _) => {
                deeper(|| args.iter().for_each(|&arg| self.add(arena, arg, site, problems)));
            }
            _ => {}
        }
    }

    fn add_class(&mut self, arena: &'a Bump, mut class: Class<'a>, site: Site<'a>, problems: &mut Vec<Diagnostic>) {
        let site = Site { span: class.span, ..site };
        for field in class.fields.iter_mut().filter(|field| !field.is_const && !field.is_late) {
            field.is_optional = field.declared.is_some_and(|declared| self.is_optional(declared, site, 0));
        }
        self.inherit(arena, &mut class, site);
        self.declare(
            Node { kind: Kind::Symbol(class.name), span: class.span },
            Meaning::Class(self.classes.len()),
            site,
        );
        let known = problems.len();
        let mut analyzed = analyze(arena, class, problems);
        problems.append(&mut analyzed.proof.problems);
        if problems[known..].iter().any(|problem| problem.severity == Severity::Error) {
            self.faulty.push(self.classes.len());
        }
        self.classes.push((analyzed, site));
    }

    /// Gives the class the inherited constructors of those above it, the nearest first, as far as they are in sight.
    fn inherit(&self, arena: &'a Bump, class: &mut Class<'a>, mut site: Site<'a>) {
        let (mut supertype, mut below) = (class.supertype, self.classes.len());
        class.may_inherit = false;
        while let Some(node) = supertype {
            let index = match self.resolve(node, site) {
                Some((Meaning::Class(index), _)) if index < below => index,
                Some((Meaning::Abstract(_) | Meaning::Concrete, _)) => return,
                None if is_known_type(node) || node.symbol_name() == Some("Exception") => return,
                _ => return class.may_inherit = true,
            };
            let (Analyzed { class: above, .. }, home) = &self.classes[index];
            let arguments = type_arguments(node).to_vec();
            let ancestor = Ancestor { class: above, arguments, is_local: home.is_local };
            // An alias may hide type parameters, and a mistake in the ancestor is reported once.
            if !self.faulty.contains(&index) && ancestor.arguments.len() == above.variables.len() {
                ancestor.bequeath(arena, class);
            } else {
                class.may_inherit |= above.constructors.iter().any(|constructor| constructor.is_inherited);
            }
            (supertype, below, site) = (above.supertype.map(|node| ancestor.translate(arena, node)), index, *home);
        }
    }

    fn is_optional(&self, declared: Node<'a>, site: Site<'a>, depth: u32) -> bool {
        is_optional_type(declared, &|name| match self.lookup(name, site) {
            Some((Meaning::Alias(value), site)) => depth < 8 && self.is_optional(value, site, depth + 1),
            _ => false,
        })
    }

    /// The last declaration before the site in its module, else the first after it, else the only one elsewhere.
    fn lookup(&self, name: &str, from: Site<'a>) -> Option<(Meaning<'a>, Site<'a>)> {
        let all = self.names.get(name)?;
        // A method with the name of a type is one of its constructors.
        let has_type = all.iter().any(|(meaning, _)| !matches!(meaning, Meaning::Function(_)));
        let all = all.iter().filter(|(meaning, _)| !has_type || !matches!(meaning, Meaning::Function(_)));
        let near = all.clone().filter(|(_, site)| site.module == from.module && site.is_local == from.is_local);
        let before = near.clone().rfind(|(_, site)| site.span.start < from.span.start);
        before.or(near.clone().next()).or(all.clone().next().filter(|_| all.clone().count() == 1)).copied()
    }

    /// What `Name`, `Name{T}`, `Module.Name` or `Outer.Member` means.
    pub fn resolve(&self, node: Node<'a>, mut from: Site<'a>) -> Option<(Meaning<'a>, Site<'a>)> {
        let mut head = type_head(node);
        for _ in 0..8 {
            let found = match dotted(head) {
                None => self.lookup(head.symbol_name()?, from),
                Some((outer, name)) => match deeper(|| self.class(outer, from)) {
                    Some(outer) => {
                        self.lookup(&format!("{}.{name}", self.classes[outer].0.class.name), self.classes[outer].1)
                    }
                    None => {
                        let module = dotted(outer).map_or(outer.symbol_name(), |(_, last)| Some(last))?;
                        self.lookup(name, Site { module, ..from }).filter(|(_, site)| site.module == module)
                    }
                },
            };
            match found {
                Some((Meaning::Alias(value), site)) if type_head(value).symbol_name().is_some() => {
                    (head, from) = (type_head(value), site)
                }
                None if concrete_type(head).is_some() => {
                    return Some((Meaning::Concrete, Site { is_local: false, ..from }));
                }
                _ => return found,
            }
        }
        None
    }

    pub fn class(&self, node: Node<'a>, from: Site<'a>) -> Option<usize> {
        match self.resolve(node, from)? {
            (Meaning::Class(index), _) => Some(index),
            _ => None,
        }
    }

    /// The indices of the classes of this file that have no errors, and so are worth a warning.
    pub fn sound_local_classes(&self) -> impl Iterator<Item = usize> {
        (0..self.classes.len()).filter(|index| self.classes[*index].1.is_local && !self.faulty.contains(index))
    }

    pub fn is_declared(&self, name: &str) -> bool {
        self.names.contains_key(name)
    }

    pub fn has_outer_constructor(&self, name: &str) -> bool {
        self.methods(name).next().is_some()
    }

    /// The definitions of the methods of this name.
    pub fn methods(&self, name: &str) -> impl Iterator<Item = (Node<'a>, Site<'a>)> {
        self.names.get(name).into_iter().flatten().filter_map(|&(meaning, site)| match meaning {
            Meaning::Function(definition) => Some((definition, site)),
            _ => None,
        })
    }
}

/// Adds a label, if it points into the file being checked.
pub(super) fn label(error: Diagnostic, site: Site<'_>, span: Span, text: impl Into<String>) -> Diagnostic {
    if site.is_local { error.with_label(span, text) } else { error }
}
