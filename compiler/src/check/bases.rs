//! Settles what each class demands of its base, where the base is in sight.

use super::catalog::{Catalog, Meaning, Site, label};
use crate::class::model::{Access, Class, Field, OWNER, Role, type_head};
use crate::class::overloads::{candidates, tie};
use crate::class::{BaseCall, Demand, Need, ambiguous_call, bad_result_type, problem};
use crate::diagnostic::Diagnostic;
use crate::recursion::deeper;
use crate::shape::Shape;
use crate::tree::{Node, Span};

#[derive(Clone, Copy)]
enum Base {
    /// No supertype, or an abstract one.
    None,
    Class(usize),
    Unknown,
}

pub(super) fn check(catalog: &Catalog<'_>, problems: &mut Vec<Diagnostic>) {
    let family = Family(catalog);
    for (index, (analyzed, site)) in catalog.classes.iter().enumerate().filter(|(_, (_, site))| site.is_local) {
        let class = &analyzed.class;
        problems.extend(
            class.constructors.iter().filter_map(|constructor| family.result_type(class, *site, constructor.result?)),
        );
        if let Some(error) = family.unfit_base(class, *site) {
            problems.push(error);
            continue;
        }
        let is_unsure = |demand: &&Demand| matches!(demand.need, Need::Field(_)) && class.may_have_more_fields();
        let demands = analyzed.proof.demands.iter().filter(|demand| !is_unsure(demand));
        problems.extend(demands.filter_map(|demand| match family.base(index) {
            Base::None => (!demand.need.is_met_without_base()).then(|| demand.error.clone()),
            Base::Class(base) => family.settle(demand, base),
            Base::Unknown => None,
        }));
    }
}

struct Family<'a, 'c>(&'c Catalog<'a>);

impl<'a, 'c> Family<'a, 'c> {
    fn class(&self, index: usize) -> (&'c Class<'a>, Site<'a>) {
        (&self.0.classes[index].0.class, self.0.classes[index].1)
    }

    fn base(&self, index: usize) -> Base {
        let (class, site) = self.class(index);
        let Some(supertype) = class.supertype.filter(|supertype| supertype.symbol_name() != Some("Any")) else {
            return Base::None;
        };
        match self.0.resolve(supertype, site) {
            // A base is declared first, which also rules out circles.
            Some((Meaning::Class(base), _)) if base < index => Base::Class(base),
            Some((Meaning::Abstract(_), _)) => Base::None,
            _ => Base::Unknown,
        }
    }

    fn unfit_base(&self, class: &Class<'a>, site: Site<'a>) -> Option<Diagnostic> {
        let supertype = class.supertype?;
        let (meaning, declared) = self.0.resolve(supertype, site)?;
        let (name, help) = match meaning {
            Meaning::Class(base) if self.class(base).0.is_open => {
                let base = self.class(base).0;
                return base.owner.filter(|_| class.owner.is_none()).map(|owner| {
                    let message =
                        format!("`{}` extends the member class `{}`, but has no owner", class.name, base.name);
                    let error = problem("owner-required", supertype.span, message)
                        .with_help(format!("declare it inside `{owner}`"));
                    label(error, declared, declared.span, "declared as a member here")
                });
            }
            Meaning::Class(base) => {
                let name = self.class(base).0.name;
                (name, format!("declare it as `open class {name}`"))
            }
            Meaning::Concrete => {
                let name = type_head(supertype).symbol_name().unwrap_or("this type");
                (name, "name an abstract type or an `open` class, or hold one of these in a field".to_owned())
            }
            _ => return None,
        };
        let error = problem(
            "base-not-open",
            supertype.span,
            format!("`{}` cannot extend `{name}`, which is not open", class.name),
        );
        Some(label(error.with_help(help), declared, declared.span, "declared here"))
    }

    fn result_type(&self, class: &Class<'a>, site: Site<'a>, result: Node<'a>) -> Option<Diagnostic> {
        let (meaning, wanted) = self.0.resolve(result, site).filter(|(_, wanted)| *wanted != site)?;
        let is_open = match meaning {
            Meaning::Class(index) => self.class(index).0.is_open,
            Meaning::Abstract(_) => true,
            Meaning::Concrete if wanted.is_local => false,
            _ => return None,
        };
        let (mut above, mut from) = (class.supertype.filter(|_| is_open), site);
        for _ in 0..=self.0.classes.len() + 100 {
            let Some(supertype) = above else { break };
            (above, from) = match self.0.resolve(supertype, from).filter(|(_, found)| *found != wanted)? {
                (Meaning::Class(index), found) => (self.class(index).0.supertype, found),
                (Meaning::Abstract(next), found) => (next, found),
                _ => return None,
            };
        }
        Some(bad_result_type(class, result.span, "this is not a supertype of the class"))
    }

    /// The field of this class or of one above it. The outer `None` is for a search that reaches an unknown base.
    fn field(&self, mut index: usize, name: &str) -> Option<Option<(Field<'a>, Site<'a>)>> {
        loop {
            let (class, site) = self.class(index);
            let owner = Field {
                name: OWNER,
                span: class.span,
                declared: None,
                is_const: true,
                is_late: false,
                is_optional: false,
            };
            if let Some(field) =
                class.fields.iter().copied().chain(class.owner.map(|_| owner)).find(|field| field.name == name)
            {
                return Some(Some((field, site)));
            }
            match self.base(index) {
                _ if class.may_have_more_fields() => return None,
                Base::Class(base) => index = base,
                Base::None => return Some(None),
                Base::Unknown => return None,
            }
        }
    }

    fn selected(&self, base: usize, call: &BaseCall<'a>, access: Access) -> Vec<usize> {
        candidates(self.class(base).0, call.name, &call.arguments, |constructor| constructor.access == access)
    }

    /// Where a constructor that the call could select shares `self`, in that class or above it.
    fn sharing(&self, base: usize, calls: &[&BaseCall<'a>]) -> Option<(Span, Site<'a>)> {
        let (analyzed, site) = &self.0.classes[base];
        let mut selected: Vec<_> = calls.iter().flat_map(|call| self.selected(base, call, Access::Public)).collect();
        selected.sort_unstable();
        selected.dedup();
        selected.iter().find_map(|&index| analyzed.proof.sharing(index)).map(|span| (span, *site)).or_else(|| {
            let Base::Class(above) = self.base(base) else { return None };
            let calls: Vec<_> =
                selected.iter().flat_map(|&index| &analyzed.proof.summaries[index].base_calls).collect();
            deeper(|| self.sharing(above, &calls))
        })
    }

    fn settle(&self, Demand { need, error }: &Demand<'a>, base: usize) -> Option<Diagnostic> {
        let (class, site) = self.class(base);
        let error = error.clone();
        let head = |index: usize| class.constructors[index].head;
        let hidden = |call, access| {
            self.selected(base, call, access)
                .first()
                .map(|&index| head(index))
                .filter(|_| self.selected(base, call, Access::Public).is_empty())
        };
        match need {
            Need::BaseClass | Need::Inherited(_) | Need::Optional(_) => None,
            Need::NoBaseClass => Some(error),
            Need::Field(name) => self.field(base, name)?.is_none().then_some(error),
            Need::NoField(name) => {
                self.field(base, name)?.map(|(field, site)| label(error, site, field.span, "the inherited field"))
            }
            Need::Writable(name) => {
                let (field, site) = self.field(base, name)?.filter(|(field, _)| field.is_const && !field.is_late)?;
                Some(label(error, site, field.span, "declared `const` here"))
            }
            Need::Constructor(call) => {
                if let Some(tied) = tie(class, &self.selected(base, call, Access::Public), &call.arguments) {
                    let mut ambiguity = ambiguous_call(class, &tied, error.span());
                    ambiguity.labels.truncate(if site.is_local { usize::MAX } else { 1 });
                    return Some(ambiguity);
                }
                let offered = class.constructors.iter().filter(|other| {
                    other.origin.is_none()
                        && other.is_written
                        && other.role != Role::Value
                        && other.access == Access::Public
                });
                let error = offered.fold(error, |error, other| label(error, site, other.head, "the base has this one"));
                (!class.may_inherit && candidates(class, call.name, &call.arguments, |_| true).is_empty())
                    .then_some(error)
            }
            Need::NotPrivate(call) => {
                hidden(call, Access::Private).map(|head| label(error, site, head, "declared `private` here"))
            }
            Need::NotPartial(call) => {
                hidden(call, Access::Partial).map(|head| label(error, site, head, "declared `abstract` here"))
            }
            Need::NotSharing(call) => {
                let (span, site) = self.sharing(base, &[call])?;
                Some(label(error, site, span, "`self` is shared here, and may reach methods of the subclass"))
            }
            Need::NotThrowing(call) => {
                let index = self
                    .selected(base, call, Access::Public)
                    .into_iter()
                    .find(|&index| class.constructors[index].throws)?;
                Some(label(error, site, head(index), "marked `throws` here"))
            }
        }
    }
}
