//! Which constructors a call could select, as far as literals and Julia's own type names tell.
//!
//! `possible_constructors` in the library's `classes/selection.jl` follows the same rule with the real types.

use newt_bytecode::Primitive;

use super::model::{Class, Constructor, Parameter, Role, type_head};
use super::names::assigned_names;
use crate::recursion::deeper;
use crate::shape::Shape;
use crate::tree::{Kind, Node};

const SIGNED: &[&str] = &["Signed", "Integer", "Real", "Number"];
const UNSIGNED: &[&str] = &["Unsigned", "Integer", "Real", "Number"];
const FLOAT: &[&str] = &["AbstractFloat", "Real", "Number"];

/// Concrete types, each with its supertypes.
const CONCRETE: &[(&str, &[&str])] = &[
    ("Int8", SIGNED),
    ("Int16", SIGNED),
    ("Int32", SIGNED),
    ("Int64", SIGNED),
    ("Int128", SIGNED),
    ("BigInt", SIGNED),
    ("UInt8", UNSIGNED),
    ("UInt16", UNSIGNED),
    ("UInt32", UNSIGNED),
    ("UInt64", UNSIGNED),
    ("UInt128", UNSIGNED),
    ("Float16", FLOAT),
    ("Float32", FLOAT),
    ("Float64", FLOAT),
    ("BigFloat", FLOAT),
    ("Bool", &["Integer", "Real", "Number"]),
    ("Char", &["AbstractChar"]),
    ("String", &["AbstractString"]),
    ("Symbol", &[]),
    ("Nothing", &[]),
];

/// Types that hold none of the concrete ones, whatever their parameters.
const CONTAINERS: &[&str] = &[
    "Vector",
    "Matrix",
    "Array",
    "AbstractVector",
    "AbstractMatrix",
    "AbstractArray",
    "Tuple",
    "NTuple",
    "NamedTuple",
    "Dict",
    "AbstractDict",
    "Set",
    "AbstractSet",
    "Pair",
    "Function",
    "Type",
];

fn canonical(name: &str) -> &str {
    match name {
        "Int" => "Int64",
        "UInt" => "UInt64",
        _ => name,
    }
}

/// The concrete type of Julia's own that the node names.
pub(crate) fn concrete_type(node: Node<'_>) -> Option<&'static str> {
    let name = canonical(node.variable_name()?);
    CONCRETE.iter().map(|&(known, _)| known).find(|&known| known == name)
}

/// Whether the node names one of Julia's everyday types, so that it is no alias.
pub(crate) fn is_known_type(node: Node<'_>) -> bool {
    concrete_type(node).is_some()
        || type_head(node).variable_name().is_some_and(|name| {
            name == "Any" || CONTAINERS.contains(&name) || CONCRETE.iter().any(|(_, above)| above.contains(&name))
        })
}

fn supertypes(concrete: &str) -> &'static [&'static str] {
    CONCRETE.iter().find(|&&(name, _)| name == concrete).map_or(&[], |&(_, above)| above)
}

pub(crate) fn is_number_type(node: Node<'_>) -> bool {
    concrete_type(node).is_some_and(|name| supertypes(name).contains(&"Number"))
}

/// Whether some number of positional arguments suits both.
pub(crate) fn have_common_arity(a: &Constructor<'_>, b: &Constructor<'_>) -> bool {
    let fewest =
        |constructor: &Constructor| constructor.positional.iter().filter(|parameter| parameter.is_required()).count();
    let takes = |constructor: &Constructor, count| {
        count <= constructor.positional.len() || constructor.positional.iter().any(|parameter| parameter.is_variadic)
    };
    takes(a, fewest(b)) && takes(b, fewest(a))
}

/// Whether two types or literals are written alike. `are_paired` may match two names that differ.
pub(crate) fn same_syntax(a: Node<'_>, b: Node<'_>, are_paired: &dyn Fn(&str, &str) -> bool) -> bool {
    match (a.kind, b.kind) {
        (Kind::Expr(x, xs), Kind::Expr(y, ys)) => {
            x == y && xs.len() == ys.len() && deeper(|| xs.iter().zip(ys).all(|(&a, &b)| same_syntax(a, b, are_paired)))
        }
        (Kind::QuoteNode(&a), Kind::QuoteNode(&b)) => deeper(|| same_syntax(a, b, are_paired)),
        (Kind::Primitive(x, xs), Kind::Primitive(y, ys)) => (x, xs) == (y, ys),
        (Kind::String(x), Kind::String(y)) => x == y,
        (Kind::Nothing, Kind::Nothing) => true,
        _ => a
            .variable_name()
            .zip(b.variable_name())
            .is_some_and(|(x, y)| canonical(x) == canonical(y) || are_paired(x, y)),
    }
}

/// The name of an argument's type, where the syntax gives it away.
pub(crate) type Known = Option<&'static str>;

/// The arguments of a call.
#[derive(Clone, Default, PartialEq)]
pub(crate) struct Arguments<'a> {
    pub positional: Vec<Known>,
    pub keywords: Vec<&'a str>,
    /// It has a splat, so that it may fit any constructor.
    pub is_open: bool,
}

impl<'a> Arguments<'a> {
    /// The typed parameters of `caller` count as known unless it assigns them.
    pub fn of(arguments: &[Node<'a>], caller: Option<&Constructor<'a>>) -> Self {
        let mut assigned = Vec::new();
        caller
            .iter()
            .flat_map(|caller| caller.body)
            .for_each(|&statement| assigned_names(statement, true, &mut assigned));
        let parameter_type = |name| {
            let parameter = caller?.positional.iter().find(|parameter| parameter.name() == Some(name))?;
            concrete_type(parameter.declared?).filter(|_| !parameter.is_variadic && !assigned.contains(&name))
        };
        let mut found = Self::default();
        for argument in arguments {
            let after_semicolon = argument.with_head("parameters");
            for &item in after_semicolon.unwrap_or(std::slice::from_ref(argument)) {
                match item.kind {
                    Kind::Expr("kw", &[Node { kind: Kind::Symbol(name), .. }, _]) => found.keywords.push(name),
                    Kind::Symbol(name) if after_semicolon.is_some() => found.keywords.push(name),
                    _ if after_semicolon.is_some() || item.has_head("...") => found.is_open = true,
                    Kind::Symbol(name) if name != "nothing" => found.positional.push(parameter_type(name)),
                    _ => found.positional.push(literal_type(item)),
                }
            }
        }
        found
    }
}

fn literal_type(node: Node<'_>) -> Known {
    match node.kind {
        Kind::Primitive(Primitive::Int64, _) => Some("Int64"),
        Kind::Primitive(kind, _) => CONCRETE.iter().map(|&(name, _)| name).find(|&name| name == format!("{kind:?}")),
        Kind::String(_) | Kind::Expr("string", _) => Some("String"),
        Kind::Symbol("nothing") => Some("Nothing"),
        Kind::Expr("call", &[callee, _]) => concrete_type(callee),
        _ => node.quoted_name().map(|_| "Symbol"),
    }
}

/// How well an argument fits its parameter, best first.
#[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
pub(crate) enum Fit {
    SameType,
    Surely,
    Perhaps,
    Converted,
    /// It is converted to the type of the field that a dotted parameter stores it in.
    Stored,
}

fn fit(argument: Known, parameter: &Parameter<'_>) -> Option<Fit> {
    let Some(declared) = parameter.declared.filter(|declared| declared.variable_name() != Some("Any")) else {
        return Some(Fit::Surely);
    };
    let Some(argument) = argument.filter(|_| is_known_type(declared)) else { return Some(Fit::Perhaps) };
    let is_number = |name| supertypes(name).contains(&"Number");
    let fit = match concrete_type(declared) {
        Some(wanted) if wanted == argument => Some(Fit::SameType),
        Some(wanted) => (is_number(wanted) && is_number(argument)).then_some(Fit::Converted),
        None => supertypes(argument).contains(&declared.variable_name()?).then_some(Fit::Surely),
    };
    // Among the types known here, `convert` leads only from numbers and characters to numbers and characters.
    let is_scalar = |name| {
        is_number(name)
            || [SIGNED, UNSIGNED, FLOAT, &["Char", "AbstractChar"]].iter().any(|names| names.contains(&name))
    };
    let is_stored = parameter.is_stored && !parameter.is_variadic;
    let converts = is_stored && is_scalar(argument) && is_scalar(canonical(declared.variable_name()?));
    fit.or(converts.then_some(Fit::Stored))
}

/// How each argument fits, or `None` if the constructor cannot take them.
pub(crate) fn fits(constructor: &Constructor<'_>, arguments: &Arguments<'_>) -> Option<Vec<Fit>> {
    if arguments.is_open {
        return Some(vec![Fit::Perhaps]);
    }
    let (parameters, given) = (&constructor.positional, arguments.positional.len());
    let rest = parameters.last().filter(|last| last.is_variadic);
    let by_position = arguments
        .positional
        .iter()
        .enumerate()
        .map(|(index, &argument)| fit(argument, parameters.get(index).or(rest)?));
    let mut fits: Vec<_> = by_position.collect::<Option<_>>()?;
    let by_name =
        || parameters.iter().skip(given).filter(|parameter| !parameter.is_variadic).chain(&constructor.keywords);
    let is_given = |parameter: &Parameter| parameter.name().is_some_and(|name| arguments.keywords.contains(&name));
    let is_taken = |&name| by_name().any(|parameter| parameter.is_variadic || parameter.name() == Some(name));
    if !arguments.keywords.is_empty() {
        fits.push(Fit::Perhaps);
    }
    let is_complete = by_name().all(|parameter| !parameter.is_required() || is_given(parameter));
    (is_complete && arguments.keywords.iter().all(is_taken)).then_some(fits)
}

/// The indices of the constructors named `name` that pass `is_visible` and that the call could select.
pub(crate) fn candidates(
    class: &Class<'_>,
    name: &str,
    arguments: &Arguments<'_>,
    is_visible: impl Fn(&Constructor) -> bool,
) -> Vec<usize> {
    let callable =
        class.named(name).filter(|(_, constructor)| constructor.role != Role::Value && is_visible(constructor));
    let mut fitting: Vec<_> = callable
        .filter_map(|(index, constructor)| {
            let worst = fits(constructor, arguments)?.into_iter().max().unwrap_or(Fit::SameType);
            let is_variadic = constructor.positional.last().is_some_and(|last| last.is_variadic);
            Some((index, if is_variadic { worst.max(Fit::Surely) } else { worst }))
        })
        .collect();
    match fitting.iter().map(|&(_, worst)| worst).min() {
        Some(Fit::SameType) => fitting.retain(|&(_, worst)| worst == Fit::SameType),
        Some(Fit::Surely) => fitting.retain(|&(_, worst)| worst < Fit::Converted),
        _ => {}
    }
    let surely_converts = |&(index, worst): &(usize, Fit)| {
        worst == Fit::Converted
            && fits(&class.constructors[index], arguments).is_some_and(|fits| !fits.contains(&Fit::Perhaps))
    };
    if fitting.iter().any(surely_converts) {
        fitting.retain(|&(_, worst)| worst != Fit::Stored);
    }
    fitting.into_iter().map(|(index, _)| index).collect()
}

/// The candidates that tie for the fewest conversions, if nothing is left to chance and there are several.
pub(crate) fn tie(class: &Class<'_>, candidates: &[usize], arguments: &Arguments<'_>) -> Option<Vec<usize>> {
    let conversions = |&index: &usize| {
        let is_sure = |fits: &Vec<Fit>| !fits.contains(&Fit::Perhaps) && !fits.contains(&Fit::Stored);
        let fits = fits(&class.constructors[index], arguments).filter(is_sure)?;
        Some(fits.iter().filter(|&&fit| fit == Fit::Converted).count())
    };
    let counts: Vec<_> = candidates.iter().map(conversions).collect::<Option<_>>()?;
    let fewest = counts.iter().copied().min().filter(|&fewest| fewest > 0)?;
    let best: Vec<_> =
        candidates.iter().zip(counts).filter(|&(_, count)| count == fewest).map(|(&index, _)| index).collect();
    (best.len() > 1).then_some(best)
}
