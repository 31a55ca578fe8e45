//! Which constructors of a class may delegate to which, and the rules about that graph.

use super::demands::{BaseCall, Demand, Need};
use super::inheritance::cannot_inherit;
use super::model::{Access, Chain, Class, Constructor, Role};
use super::names::each_node;
use super::overloads::{Arguments, candidates, tie};
use super::{ambiguous_call, problem};
use crate::diagnostic::Diagnostic;
use crate::tree::Span;

/// The constructors that one `self.new` call could select.
pub(crate) fn targets<'a>(class: &Class<'a>, caller: &Constructor<'a>, chain: Chain<'a>) -> Vec<usize> {
    candidates(class, chain.name, &Arguments::of(chain.arguments, Some(caller)), |target| target.role != Role::Copy)
}

/// Whether a call of `self.new` with this name could select an inherited constructor that is out of sight.
pub(super) fn may_be_inherited(class: &Class<'_>, name: &str) -> bool {
    let is_overload =
        |other: &Constructor| other.access != Access::Partial && matches!(other.role, Role::Callable | Role::WholeBody);
    class.may_inherit && class.named(name).all(|(_, other)| is_overload(other))
}

/// The `self.new` calls of a constructor, as the library is told of them.
pub(super) fn delegations<'a>(caller: &Constructor<'a>) -> Vec<BaseCall<'a>> {
    let mut calls = Vec::new();
    for &statement in caller.body {
        each_node(statement, &mut |node| {
            calls.extend(Chain::of(node).filter(|chain| !chain.is_to_base).map(|chain| described(caller, chain)));
        });
    }
    calls
}

fn described<'a>(caller: &Constructor<'a>, chain: Chain<'a>) -> BaseCall<'a> {
    BaseCall { name: chain.name, arguments: Arguments::of(chain.arguments, Some(caller)) }
}

/// For each constructor, its `self.new` calls with their targets.
pub(crate) struct Graph(Vec<Vec<(Span, Vec<usize>)>>);

impl Graph {
    pub fn of<'a>(class: &Class<'a>, problems: &mut Vec<Diagnostic>, demands: &mut Vec<Demand<'a>>) -> Self {
        let graph = Self((0..class.constructors.len()).map(|caller| calls(class, caller, problems, demands)).collect());
        let cycles = graph.certain_cycles();
        let trapped = class.constructors.iter().zip(&cycles).filter(|&(_, &is_trapped)| is_trapped);
        let mut ways_out: Vec<_> = trapped.flat_map(|(caller, _)| delegations(caller)).collect();
        ways_out.retain(|call| may_be_inherited(class, call.name));
        for (index, (caller, calls)) in class.constructors.iter().zip(&graph.0).enumerate() {
            if cycles[index] {
                let error = graph.cycle(class, index, &cycles);
                if ways_out.is_empty() {
                    problems.extend(error);
                    continue;
                }
                demands.extend(error.map(|error| Demand { need: Need::Inherited(ways_out.clone()), error }));
            }
            for (span, targets) in calls {
                let below = targets
                    .iter()
                    .map(|&target| &class.constructors[target])
                    .find(|target| target.position > caller.position);
                problems.extend(below.map(|target| forward_delegation(class, caller, target, *span)));
            }
        }
        graph
    }

    pub fn is_target(&self, index: usize) -> bool {
        self.0.iter().flatten().any(|(_, targets)| targets.contains(&index))
    }

    /// Whether the types of arguments could lead from the constructor back to itself.
    pub fn may_cycle(&self, index: usize) -> bool {
        let (mut seen, mut pending) = (vec![false; self.0.len()], vec![index]);
        while let Some(caller) = pending.pop() {
            for &target in self.0[caller].iter().flat_map(|(_, targets)| targets) {
                if !std::mem::replace(&mut seen[target], true) {
                    pending.push(target);
                }
            }
        }
        seen[index]
    }

    fn trapped_call(&self, index: usize, trapped: &[bool]) -> Option<&(Span, Vec<usize>)> {
        self.0[index].iter().find(|(_, targets)| !targets.is_empty() && targets.iter().all(|&target| trapped[target]))
    }

    /// The constructors with a call from which no choice of overloads leads to an end.
    fn certain_cycles(&self) -> Vec<bool> {
        let mut trapped = vec![true; self.0.len()];
        while let Some(free) =
            (0..trapped.len()).find(|&index| trapped[index] && self.trapped_call(index, &trapped).is_none())
        {
            trapped[free] = false;
        }
        trapped
    }

    /// The cycle through this constructor, if it is the first one on it.
    fn cycle(&self, class: &Class<'_>, first: usize, trapped: &[bool]) -> Option<Diagnostic> {
        let (mut spans, mut index) = (Vec::new(), first);
        while spans.is_empty() || index != first {
            let (span, targets) =
                self.trapped_call(index, trapped).filter(|_| index >= first && spans.len() < self.0.len())?;
            spans.push(*span);
            index = targets[0];
        }
        let constructor = &class.constructors[first];
        let message = format!("`{}` delegates to itself", class.title(constructor.name));
        let error = problem("delegation-cycle", spans[0], message)
            .with_label(constructor.head, "the cycle starts and ends here");
        let error =
            spans[1..].iter().fold(error, |error, &span| error.with_label(span, "it goes on through this call"));
        Some(error.with_help("let one of these constructors assign the fields itself"))
    }
}

fn calls<'a>(
    class: &Class<'a>,
    index: usize,
    problems: &mut Vec<Diagnostic>,
    demands: &mut Vec<Demand<'a>>,
) -> Vec<(Span, Vec<usize>)> {
    let (caller, mut calls) = (&class.constructors[index], Vec::new());
    for &statement in caller.body {
        each_node(statement, &mut |node| {
            let Some(chain) = Chain::of(node).filter(|chain| !chain.is_to_base) else { return };
            let mut targets = targets(class, caller, chain);
            if caller.role == Role::Copy {
                let error = problem("bad-delegation", node.span, "a copy constructor cannot delegate");
                problems.push(error.with_help("assign the fields that differ; the others are copied"));
            } else if caller.origin.is_some() && targets.iter().all(|&target| target == index) {
                targets.clear();
                if !may_be_inherited(class, chain.name) {
                    problems.push(cannot_inherit(class, caller, chain, node.span));
                }
            } else if targets.is_empty() && may_be_inherited(class, chain.name) {
                let need = Need::Inherited(vec![described(caller, chain)]);
                demands.push(Demand { need, error: no_target(class, chain, node.span) });
            } else if targets.is_empty() {
                problems.push(no_target(class, chain, node.span));
            } else if let Some(tied) = tie(class, &targets, &Arguments::of(chain.arguments, Some(caller))) {
                let error = ambiguous_call(class, &tied, node.span);
                match may_be_inherited(class, chain.name) {
                    true => demands.push(Demand { need: Need::Inherited(vec![described(caller, chain)]), error }),
                    false => problems.push(error),
                }
            }
            calls.push((node.span, targets));
        });
    }
    calls
}

fn no_target(class: &Class<'_>, chain: Chain<'_>, span: Span) -> Diagnostic {
    let title = class.title(chain.name);
    let (message, help) = match class.named(chain.name).next().map(|(_, first)| first.role) {
        None => (format!("there is no constructor `{title}` to delegate to"), "declare it, or name another"),
        Some(Role::Value | Role::Copy) => {
            (format!("`{title}` cannot be delegated to"), "move what the two have in common to an `abstract new`")
        }
        Some(_) => (format!("no constructor `{title}` takes these arguments"), "pass arguments that fit one of them"),
    };
    let written = class.named(chain.name).filter(|(_, other)| other.is_written);
    written.fold(problem("bad-delegation", span, message).with_help(help), |error, (_, other)| {
        error.with_label(other.head, "declared here")
    })
}

fn forward_delegation(class: &Class<'_>, caller: &Constructor<'_>, target: &Constructor<'_>, call: Span) -> Diagnostic {
    let message =
        format!("this delegates to `{}`, which stands below code of the class body", class.title(target.name));
    problem("forward-delegation", call, message)
        .with_label(class.statements[caller.position].span, "this would have to run both before and after the caller")
        .with_label(target.head, "the target")
        .with_help("move the target above the constructor that delegates to it")
}
