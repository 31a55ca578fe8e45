//! `switch`: the rules that need no class in sight, and its translation to a chain of `if`.

use bumpalo::Bump;
use newt_bytecode::Primitive;

use super::model::dotted;
use super::overloads::same_syntax;
use super::problem;
use crate::diagnostic::Diagnostic;
use crate::format_names::Library;
use crate::shape::{Maker, Shape};
use crate::tree::{Kind, Node, Span};

pub(crate) struct Switch<'a> {
    /// The word `switch` and the subject.
    pub head: Span,
    /// The patterns and the body of each.
    cases: Vec<(&'a [Node<'a>], Node<'a>)>,
    pub otherwise: Option<Node<'a>>,
}

impl<'a> Switch<'a> {
    pub fn of(node: Node<'a>) -> Option<Self> {
        let (&subject, branches) = node.with_head("switch")?.split_first()?;
        let otherwise = branches.last().copied().filter(|last| !last.has_head("case"));
        let case = |branch: &Node<'a>| branch.with_head("case")?.split_last().map(|(&body, patterns)| (patterns, body));
        let cases =
            branches[..branches.len() - usize::from(otherwise.is_some())].iter().map(case).collect::<Option<_>>()?;
        Some(Self { head: Span { end: subject.span.end.max(node.span.start), ..node.span }, cases, otherwise })
    }

    pub fn patterns(&self) -> impl Iterator<Item = Node<'a>> {
        self.cases.iter().flat_map(|(patterns, _)| patterns.iter().copied())
    }

    pub fn not_exhaustive(&self, reason: String) -> Diagnostic {
        problem("switch-not-exhaustive", self.head, format!("this `switch` needs an `else`: {reason}"))
    }

    pub fn check(&self, problems: &mut Vec<Diagnostic>) {
        let mut earlier: Vec<Node> = Vec::new();
        for pattern in self.patterns() {
            if dotted(pattern).is_none() && !is_literal(pattern) {
                problems.push(bad_case(pattern, "this cannot be a case".into()));
            } else if let Some(first) = earlier.iter().find(|&&first| is_same_case(first, pattern)) {
                let error = problem("duplicate-case", pattern.span, "this case is listed twice");
                problems.push(
                    error.with_label(first.span, "the first, which always wins").with_help("remove one of the two"),
                );
            }
            earlier.push(pattern);
        }
        if let Some(literal) = self.patterns().find(|&pattern| is_literal(pattern)).filter(|_| self.otherwise.is_none())
        {
            let error = self.not_exhaustive("literals never cover all values".into());
            problems.push(error.with_label(literal.span, "a literal").with_help("add an `else` for the other values"));
        }
    }
}

pub(crate) fn bad_case(pattern: Node<'_>, message: String) -> Diagnostic {
    let help = "a case is a value constructor, as in `Light.red`, or an integer, character, string or symbol literal";
    problem("bad-case", pattern.span, message).with_help(help)
}

fn is_integer(kind: Primitive) -> bool {
    !matches!(kind, Primitive::Char | Primitive::Float16 | Primitive::Float32 | Primitive::Float64)
}

fn is_literal(pattern: Node<'_>) -> bool {
    match pattern.kind {
        Kind::Primitive(kind, _) => is_integer(kind) || kind == Primitive::Char,
        // A wide integer, before and after its macro is expanded.
        Kind::Expr("macrocall", &[Node { kind: Kind::GlobalRef(_, name), .. }, ..]) => name != "@cmd",
        Kind::String(_) | Kind::Host(_) => true,
        _ => pattern.quoted_name().is_some(),
    }
}

fn is_same_case(a: Node<'_>, b: Node<'_>) -> bool {
    match (a.kind, b.kind) {
        (Kind::Primitive(x, xs), Kind::Primitive(y, ys)) if is_integer(x) && is_integer(y) => {
            xs == ys && (x == y || xs as i64 >= 0)
        }
        _ => same_syntax(a, b, &|_, _| false),
    }
}

/// The chain of `if`, given a node for the value of the subject.
pub(crate) fn desugar<'a>(arena: &'a Bump, node: Node<'a>, subject: Node<'a>) -> Result<Node<'a>, Diagnostic> {
    let switch = Switch::of(node).ok_or_else(|| Diagnostic::error(node.span, "invalid switch syntax"))?;
    let mut problems = Vec::new();
    switch.check(&mut problems);
    if let Some(errors) = Diagnostic::joined(problems) {
        return Err(errors);
    }
    let make = Maker { arena, span: switch.head };
    let test = |&pattern: &Node<'a>| match dotted(pattern) {
        Some((class, name)) => make.call(Library::IsClassValue, &[subject, class, make.quoted(make.symbol(name))]),
        None => make.call(Library::IsLiteralCase, &[subject, pattern]),
    };
    let last =
        switch.otherwise.unwrap_or_else(|| make.call(Library::Throw, &[make.call(Library::NoCaseError, &[subject])]));
    let tests = switch.cases.iter().rfold(last, |rest, &(patterns, body)| {
        let any = patterns.iter().map(test).rev().reduce(|later, first| make.expr("||", &[first, later]));
        any.map_or(rest, |any| make.expr("if", &[any, body, rest]))
    });
    Ok(coverage_check(make, &switch).map_or(tests, |check| make.expr("block", &[check, tests])))
}

/// The class of the cases may be out of the compiler's sight, so a `switch` with no `else` asks the library whether
/// they cover it. That is settled from types, and costs nothing in specialized code.
fn coverage_check<'a>(make: Maker<'a>, switch: &Switch<'a>) -> Option<Node<'a>> {
    let (mut holders, mut names): (Vec<Node>, Vec<_>) = (Vec::new(), Vec::new());
    for (holder, name) in switch.patterns().filter_map(dotted) {
        if !holders.iter().any(|&other| same_syntax(other, holder, &|_, _| false)) {
            holders.push(holder);
        }
        names.push(name);
    }
    (switch.otherwise.is_none() && !names.is_empty()).then(|| {
        make.call(Library::RequireAllCases, &[&[make.expr("call", &[case_names(make, names)])], &holders[..]].concat())
    })
}

/// A type that stands for a set of value constructors: `Val{Symbol("a|b")}`.
pub(super) fn case_names<'a>(make: Maker<'a>, mut names: Vec<&str>) -> Node<'a> {
    names.sort_unstable();
    names.dedup();
    let joined = make.quoted(make.symbol(make.arena.alloc_str(&names.join("|"))));
    make.expr("curly", &[make.library(Library::Val), joined])
}
