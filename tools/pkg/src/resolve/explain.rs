//! Words a conflict as the list of the facts that pubgrub's proof rests on, from the project outwards.

use std::collections::{BTreeMap, BTreeSet, HashSet, VecDeque};

use pubgrub::{DerivationTree, External, NoSolutionError};

use super::{Package, Places, ROOT, Solver};
use crate::formats::bounds::Bounds;
use crate::formats::ids::Uuid;
use crate::formats::project::Requirement;
use crate::formats::version::Version;

/// For each package, and each that it requires, the versions of the first whose requirement plays a part.
fn facts(account: &NoSolutionError<Solver>) -> BTreeMap<Uuid, BTreeMap<Uuid, Places>> {
    let mut facts = BTreeMap::<Uuid, BTreeMap<Uuid, Places>>::new();
    let (mut pending, mut seen) = (vec![account], HashSet::new());
    while let Some(step) = pending.pop() {
        match step {
            DerivationTree::Derived(step) if step.shared_id.is_none_or(|id| seen.insert(id)) => {
                pending.extend([&*step.cause1, &*step.cause2]);
            }
            DerivationTree::External(External::FromDependencyOf(package, places, required, _)) => {
                let known = facts.entry(*package).or_default().entry(*required).or_insert_with(Places::empty);
                *known = known.union(places);
            }
            _ => {}
        }
    }
    facts
}

fn span(first: &Version, last: &Version) -> String {
    if first == last { first.to_string() } else { format!("{first} to {last}") }
}

fn wording(requirement: &Requirement) -> String {
    match requirement {
        Requirement { name, bounds, is_weak: true, .. } => {
            format!("works only with {name} {bounds}, if {name} is there")
        }
        Requirement { name, bounds, .. } if *bounds == Bounds::any() => format!("needs {name}"),
        Requirement { name, bounds, .. } => format!("needs {name} {bounds}"),
    }
}

/// What there is of a package, if that is a part of the trouble.
fn supply(package: &Package, unmet: &[Bounds]) -> Option<String> {
    if package.limit.is_some() || unmet.is_empty() {
        return package.limit.clone();
    }
    let withheld: Vec<_> =
        package.withheld.iter().filter(|it| unmet.iter().any(|bounds| bounds.contains(&it.0))).collect();
    let groups = withheld.chunk_by(|a, b| a.1 == b.1);
    let reasons: Vec<_> =
        groups.map(|run| format!("{} is {}", span(&run[0].0, &run[run.len() - 1].0), run[0].1)).collect();
    Some(match (package.candidates.first(), package.candidates.last()) {
        _ if !reasons.is_empty() => reasons.join(", and "),
        (Some(first), Some(last)) => {
            format!("has no such version; its versions are {}", span(&first.version, &last.version))
        }
        _ if package.listings.is_empty() => "is in no registry".to_owned(),
        _ => "has no version that can be installed".to_owned(),
    })
}

pub(super) fn explain(solver: &Solver, account: &NoSolutionError<Solver>) -> String {
    let (facts, packages) = (facts(account), solver.packages.borrow());
    let mut lines = vec!["Unsatisfiable requirements detected:".to_owned()];
    let (mut names, mut order) = (BTreeMap::<Uuid, String>::new(), VecDeque::from([ROOT]));
    let (mut unmet, mut explained) = (BTreeMap::<Uuid, Vec<Bounds>>::new(), BTreeSet::new());
    while let Some(uuid) = order.pop_front() {
        let Some(required) = facts.get(&uuid).filter(|_| explained.insert(uuid)) else { continue };
        let (package, first_line) = (&packages[&uuid], lines.len());
        for (other, places) in required {
            let requirement = |it| package.requirements(it).into_iter().find(|requirement| requirement.uuid == *other);
            let involved = package.places().filter(|(place, _)| places.contains(place));
            let involved: Vec<_> =
                involved.filter_map(|(place, it)| Some((place, &it.version, requirement(it)?))).collect();
            for run in involved.chunk_by(|a, b| a.0 + 1 == b.0 && wording(&a.2) == wording(&b.2)) {
                let (_, first, requirement) = &run[0];
                let subject = match names.get(&uuid) {
                    Some(name) => format!("{name} {}", span(first, run[run.len() - 1].1)),
                    None => "the project".to_owned(),
                };
                lines.push(format!("  {subject} {}", wording(requirement)));
                names.insert(*other, requirement.name.clone());
                if packages[other].satisfying(requirement).is_empty() {
                    unmet.entry(*other).or_default().push(requirement.bounds.clone());
                }
            }
            order.push_back(*other);
        }
        if uuid == ROOT {
            lines[first_line..].sort();
        }
    }
    for (uuid, name) in names {
        let unmet = unmet.remove(&uuid).unwrap_or_default();
        lines.extend(supply(&packages[&uuid], &unmet).map(|supply| format!("  {name} {supply}")));
    }
    lines.join("\n")
}
