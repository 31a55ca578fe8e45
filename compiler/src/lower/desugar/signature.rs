//! Takes the signature of a function apart.

use super::{describe, fail};
use crate::format_names::Library;
use crate::lower::Lowered;
use crate::lower::term::Term;
use crate::shape::{Maker, Shape, type_variable_name};
use crate::tree::{Kind, Node};

#[derive(Clone, Copy)]
pub(super) struct Parameter<'a> {
    /// Empty if it has none.
    pub name: &'a str,
    /// Whether the name is only for messages, and declares no variable.
    pub is_label: bool,
    /// What the argument is assigned to, as in `f((a, b))`.
    pub pattern: Option<Node<'a>>,
    /// For a variadic parameter, the whole `Vararg`.
    pub ty: Option<Node<'a>>,
    pub default: Option<Node<'a>>,
    pub variadic: bool,
    pub node: Node<'a>,
}

#[derive(Clone, Default)]
pub(super) struct Signature<'a> {
    /// What stands before the parentheses. An anonymous function has nothing there.
    pub callee: Option<Node<'a>>,
    pub positional: Vec<Parameter<'a>>,
    pub keywords: Vec<Parameter<'a>>,
    /// The declarations of the static parameters, outermost first.
    pub variables: Vec<Node<'a>>,
    pub return_type: Option<Node<'a>>,
}

/// What stands before the parentheses of a signature.
pub(super) fn callee_of(mut node: Node<'_>) -> Option<Node<'_>> {
    while let Kind::Expr("where" | "::", &[inner, ..]) = node.kind {
        node = inner;
    }
    node.with_head("call")?.first().copied()
}

pub(super) fn mentions<'a>(node: Node<'a>, name: &str) -> bool {
    node.contains_node(&|inner| inner.symbol_name() == Some(name))
}

/// For each of `variables`, whether one of `types` mentions it, itself or through the bounds of another.
pub(super) fn mentioned_variables<'a>(variables: &[Node<'a>], types: &[Node<'a>]) -> Vec<bool> {
    let mut places = types.to_vec();
    let mut mentioned = vec![false; variables.len()];
    for (index, &variable) in variables.iter().enumerate().rev() {
        let name = type_variable_name(variable).symbol_name().unwrap_or_default();
        mentioned[index] = places.iter().any(|&place| mentions(place, name));
        places.extend(mentioned[index].then_some(variable));
    }
    mentioned
}

fn is_vararg(ty: Node<'_>) -> bool {
    match ty.kind {
        Kind::Expr("curly", &[name, ..]) => !name.has_head("curly") && is_vararg(name),
        Kind::Expr(".", &[_, name]) => name.quoted_name() == Some("Vararg"),
        _ => ty.variable_name() == Some("Vararg"),
    }
}

impl<'a> Parameter<'a> {
    pub fn named(name: &'a str, node: Node<'a>) -> Self {
        Self { name, is_label: false, pattern: None, ty: None, default: None, variadic: false, node }
    }

    fn parse(make: Maker<'a>, node: Node<'a>) -> Lowered<Self> {
        let mut parameter = Self::named("", node);
        let mut rest = node;
        if let Kind::Expr("kw" | "=", &[inner, default]) = rest.kind {
            (rest, parameter.default) = (inner, Some(default));
        }
        if let Some(&[_, inner]) = rest.with_head("meta") {
            rest = inner;
        }
        if let Some(&[inner]) = rest.with_head("...") {
            (rest, parameter.variadic) = (inner, true);
        }
        match rest.with_head("::") {
            Some(&[ty]) => (rest, parameter.ty) = (make.symbol(""), Some(ty)),
            Some(&[inner, ty]) => (rest, parameter.ty) = (inner, Some(ty)),
            _ => {}
        }
        if parameter.variadic {
            let element = parameter.ty.unwrap_or(make.library(Library::Any));
            parameter.ty = Some(make.expr("curly", &[make.library(Library::Vararg), element]));
        }
        parameter.variadic = parameter.ty.is_some_and(is_vararg);
        match rest.kind {
            Kind::Symbol(name) => parameter.name = name,
            Kind::Expr("tuple", _) => parameter.pattern = Some(rest),
            _ => return fail(rest, format!("\"{}\" is not a valid function argument name", describe(rest))),
        }
        Ok(parameter)
    }
}

impl<'a> Signature<'a> {
    /// `is_arrow` is for the left side of `->`, where `x::T` is a parameter and not a return type.
    pub fn parse(make: Maker<'a>, mut node: Node<'a>, is_arrow: bool) -> Lowered<Self> {
        let mut signature = Self::default();
        loop {
            match node.kind {
                Kind::Expr("where", &[inner, ref variables @ ..]) => {
                    signature.variables.extend(variables);
                    node = inner;
                }
                Kind::Expr("::", &[inner, ty]) if !is_arrow && (inner.is_signature() || inner.has_head("tuple")) => {
                    (node, signature.return_type) = (inner, Some(ty));
                }
                _ => break,
            }
        }
        let (mut positional, mut keywords) = (Vec::new(), Vec::new());
        match node.kind {
            Kind::Expr("call", &[callee, ref rest @ ..]) if !is_arrow => {
                signature.callee = Some(callee);
                positional.extend(rest);
            }
            Kind::Expr("tuple", items) => positional.extend(items),
            // `(x; k = 1) -> ...`
            Kind::Expr("block", items) => {
                let mut items = items.iter().filter(|item| !item.is_line_number());
                positional.extend(items.next());
                keywords.extend(items);
            }
            _ => positional.push(node),
        }
        for item in positional {
            match Shape::with_head(item, "parameters") {
                Some(items) => keywords.extend(items),
                None => signature.positional.push(Parameter::parse(make, item)?),
            }
        }
        signature.keywords = keywords.into_iter().map(|item| Parameter::parse(make, item)).collect::<Lowered<_>>()?;
        signature.validate()?;
        Ok(signature)
    }

    fn validate(&self) -> Lowered<()> {
        for pair in self.positional.windows(2) {
            if pair[0].variadic {
                return fail(pair[0].node, "invalid \"...\" on non-final argument");
            }
            if pair[0].default.is_some() && pair[1].default.is_none() && !pair[1].variadic {
                return fail(pair[1].node, "optional positional arguments must occur at end");
            }
        }
        for (index, keyword) in self.keywords.iter().enumerate() {
            if keyword.variadic && index + 1 < self.keywords.len() {
                return fail(keyword.node, "invalid \"...\" on non-final keyword argument");
            }
            if keyword.name.is_empty() {
                return fail(keyword.node, format!("invalid keyword argument syntax \"{}\"", describe(keyword.node)));
            }
        }
        Ok(())
    }

    /// Whether `ty` depends on a static parameter.
    pub fn is_static(&self, ty: Node<'a>) -> bool {
        mentioned_variables(&self.variables, &[ty]).contains(&true)
    }

    /// Whether `ty` depends on static parameters, and only on those that the positional arguments always give.
    pub fn is_settled_by_position(&self, ty: Node<'a>) -> bool {
        let is_always_matched = |parameter: &&Parameter<'a>| {
            let has_union = |ty: Node<'a>| mentions(ty, "Union");
            !parameter.variadic && !parameter.ty.is_some_and(has_union)
        };
        let types: Vec<_> = self.positional.iter().filter(is_always_matched).filter_map(|each| each.ty).collect();
        let (needed, given) =
            (mentioned_variables(&self.variables, &[ty]), mentioned_variables(&self.variables, &types));
        needed.contains(&true) && needed.iter().zip(given).all(|(&is_needed, is_given)| is_given || !is_needed)
    }
}

/// All of a method but its body.
#[derive(Clone)]
pub(super) struct Head<'a> {
    pub name: &'a str,
    /// The function itself, as a parameter.
    pub callee: Parameter<'a>,
    pub parameters: Vec<Parameter<'a>>,
    pub variables: Vec<Node<'a>>,
    pub keywords: Vec<String>,
    pub hidden: bool,
    /// Whether it is a method of `kwcall`, which takes the keywords and the function before the parameters.
    pub sorts_keywords: bool,
}

/// What the body of a method can read.
pub(super) struct Inputs<'a> {
    pub function: Term<'a>,
    pub keywords: Option<Term<'a>>,
    pub arguments: Vec<Term<'a>>,
}

impl<'a> Head<'a> {
    pub fn new(name: &'a str, callee_type: Node<'a>, parameters: Vec<Parameter<'a>>, variables: Vec<Node<'a>>) -> Self {
        let callee = Parameter { ty: Some(callee_type), ..Parameter::named("#self#", callee_type) };
        Self { name, callee, parameters, variables, keywords: Vec::new(), hidden: false, sorts_keywords: false }
    }
}
