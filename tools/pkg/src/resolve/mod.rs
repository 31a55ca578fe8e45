//! Chooses a version of each package, with pubgrub.
//!
//! To pubgrub a version is a place in the package's list of candidates, counted from 1. Place 0 means that the package is
//! left out: a weak requirement allows it and an ordinary one does not, and it is chosen whenever it is allowed.

mod explain;

use std::cell::RefCell;
use std::cmp::Reverse;
use std::collections::{BTreeMap, HashMap};
use std::convert::Infallible;
use std::ops::Bound;
use std::rc::Rc;

use pubgrub::{Dependencies, DependencyProvider, PackageResolutionStatistics, PubGrubError, Ranges};

use crate::formats::bounds::Bounds;
use crate::formats::ids::{TreeHash, Uuid};
use crate::formats::manifest::{Entry, Manifest};
use crate::formats::project::{JULIA, Requirement};
use crate::formats::standard;
use crate::formats::version::Version;
use crate::job::Context;
use crate::registry::Listing;
use crate::store::packages;
use crate::{Error, Result};

const ROOT: Uuid = Uuid(0);
const LEFT_OUT: u32 = 0;

type Places = Ranges<u32>;

/// A package whose one version is not a registry's: it is developed, or taken from a repository.
pub struct Fixed {
    pub entry: Entry,
    pub requirements: Vec<Requirement>,
}

/// What narrows the versions of a registered package.
#[derive(Clone)]
pub enum Hold {
    /// The version in the manifest, even if it has since been yanked or no registry has it.
    Current,
    Within(Bounds),
}

pub struct Problem<'a> {
    pub context: &'a Context,
    pub listings: &'a dyn Fn(Uuid) -> Result<Rc<[Listing]>>,
    pub roots: &'a [Requirement],
    pub fixed: &'a BTreeMap<Uuid, Fixed>,
    pub current: &'a Manifest,
    pub holds: &'a HashMap<Uuid, Hold>,
    pub takes_only_installed: bool,
}

enum Needs {
    Known(Vec<Requirement>),
    /// What the package's listing of this index says.
    Listed(usize),
}

struct Candidate {
    version: Version,
    tree: Option<TreeHash>,
    needs: Needs,
}

#[derive(Default)]
struct Package {
    /// The oldest first.
    candidates: Vec<Candidate>,
    listings: Rc<[Listing]>,
    /// Its entry in the manifest, but for what depends on the version.
    entry: Entry,
    /// Why there are no other candidates, to follow its name in an explanation.
    limit: Option<String>,
    /// The versions that are registered and cannot be had, with the reason.
    withheld: Vec<(Version, &'static str)>,
}

impl Package {
    fn single(entry: Entry, version: Version, requirements: Vec<Requirement>, limit: &str) -> Self {
        let limit = Some(format!("{limit} {version}"));
        let candidates = vec![Candidate { version, tree: entry.tree, needs: Needs::Known(requirements) }];
        Self { candidates, entry, limit, ..Self::default() }
    }

    /// One whose dependencies are known from its entry, without bounds.
    fn recorded(entry: &Entry, limit: &str) -> Self {
        let requirement = |(name, &uuid): (&String, _)| Requirement {
            name: name.clone(),
            uuid,
            bounds: Bounds::any(),
            is_weak: false,
        };
        let version = entry.version.clone().unwrap_or(Version::JULIA);
        Self::single(entry.clone(), version, entry.deps.iter().map(requirement).collect(), limit)
    }

    fn places(&self) -> impl DoubleEndedIterator<Item = (u32, &Candidate)> {
        self.candidates.iter().enumerate().map(|(index, candidate)| (index as u32 + 1, candidate))
    }

    fn requirements(&self, candidate: &Candidate) -> Vec<Requirement> {
        match &candidate.needs {
            Needs::Known(requirements) => requirements.clone(),
            Needs::Listed(index) => self.listings[*index].requirements(&candidate.version),
        }
    }

    fn satisfying(&self, requirement: &Requirement) -> Places {
        let allowed = self.places().filter(|(_, it)| requirement.bounds.contains(&it.version)).map(|(place, _)| place);
        let allowed: Vec<u32> = requirement.is_weak.then_some(LEFT_OUT).into_iter().chain(allowed).collect();
        let runs = allowed.chunk_by(|a, b| a + 1 == *b);
        runs.map(|run| (Bound::Included(run[0]), Bound::Included(run[run.len() - 1]))).collect()
    }
}

struct Solver<'a> {
    problem: &'a Problem<'a>,
    packages: RefCell<HashMap<Uuid, Rc<Package>>>,
}

impl Problem<'_> {
    pub fn solve(&self) -> Result<Manifest> {
        let solver = Solver { problem: self, packages: RefCell::default() };
        let chosen = pubgrub::resolve(&solver, ROOT, 1u32).map_err(|failure| match failure {
            PubGrubError::NoSolution(account) => error!(Conflict, "{}", explain::explain(&solver, &account)),
            PubGrubError::ErrorRetrievingDependencies { source, .. }
            | PubGrubError::ErrorChoosingVersion { source, .. }
            | PubGrubError::ErrorInShouldCancel(source) => source,
        })?;
        let mut manifest = Manifest::default();
        for (uuid, place) in
            chosen.into_iter().filter(|&(uuid, place)| place != LEFT_OUT && uuid != ROOT && uuid != JULIA)
        {
            let package = solver.package(uuid)?;
            let (candidate, mut entry) = (&package.candidates[place as usize - 1], package.entry.clone());
            if let Needs::Listed(_) = candidate.needs {
                (entry.version, entry.tree) = (Some(candidate.version.clone()), candidate.tree);
            }
            let needed = package.requirements(candidate).into_iter().filter(|it| !it.is_weak && it.uuid != JULIA);
            entry.deps = needed.map(|it| (it.name, it.uuid)).collect();
            manifest.entries.insert(uuid, entry);
        }
        Ok(manifest)
    }

    fn package(&self, uuid: Uuid) -> Result<Package> {
        if uuid == ROOT {
            return Ok(Package::single(Entry::default(), Version::default(), self.roots.to_vec(), ""));
        }
        if uuid == JULIA {
            return Ok(Package::recorded(&Entry::default(), "is, in Newt, at"));
        }
        if let Some(Fixed { entry, requirements }) = self.fixed.get(&uuid) {
            let limit =
                if entry.path.is_some() { "is taken from a folder, at" } else { "is taken from a repository, at" };
            let version = entry.version.clone().unwrap_or_default();
            return Ok(Package::single(entry.clone(), version, requirements.clone(), limit));
        }
        match standard::PACKAGES.get(&uuid) {
            Some(entry) if !standard::is_upgradable(entry) || (self.listings)(uuid)?.is_empty() => {
                Ok(Package::recorded(entry, "comes with Julia 1.10, at"))
            }
            _ => self.registered(uuid),
        }
    }

    fn registered(&self, uuid: Uuid) -> Result<Package> {
        let (listings, hold) = ((self.listings)(uuid)?, self.holds.get(&uuid));
        let current = self.current.entries.get(&uuid).filter(|entry| entry.is_registered());
        let held = current.filter(|entry| entry.is_pinned || matches!(hold, Some(Hold::Current)));
        let mut package = Package { listings: listings.clone(), ..Package::default() };
        for (index, listing) in listings.iter().enumerate() {
            package.entry.name.clone_from(&listing.name);
            for release in &listing.releases {
                let (version, tree) = (release.version.clone(), release.tree);
                let is_installed = || packages::installed(&self.context.settings, &listing.name, uuid, tree).is_some();
                match (held, hold) {
                    (Some(entry), _) if entry.tree != Some(tree) || entry.version.as_ref() != Some(&version) => {}
                    (None, Some(Hold::Within(bounds))) if !bounds.contains(&version) => {}
                    (None, _) if release.is_yanked => package.withheld.push((version, "yanked")),
                    (None, _) if self.takes_only_installed && !is_installed() => {
                        package.withheld.push((version, "not installed"))
                    }
                    _ => package.candidates.push(Candidate { version, tree: Some(tree), needs: Needs::Listed(index) }),
                }
            }
        }
        package.candidates.sort_by(|a, b| a.version.cmp(&b.version));
        package.candidates.dedup_by(|a, b| a.version == b.version);
        package.withheld.sort();
        if let Some(entry) = held.or(current.filter(|_| listings.is_empty())) {
            let recorded = Package::recorded(entry, if entry.is_pinned { "is pinned at" } else { "is kept at" });
            if package.candidates.is_empty() {
                return Ok(recorded);
            }
            (package.limit, package.entry.is_pinned) = (recorded.limit, entry.is_pinned);
        } else if let Some(Hold::Within(bounds)) = hold {
            package.limit = Some(format!("is kept within {bounds}"));
        }
        Ok(package)
    }
}

impl Solver<'_> {
    fn package(&self, uuid: Uuid) -> Result<Rc<Package>> {
        if let Some(known) = self.packages.borrow().get(&uuid) {
            return Ok(known.clone());
        }
        let package = Rc::new(self.problem.package(uuid)?);
        self.packages.borrow_mut().insert(uuid, package.clone());
        Ok(package)
    }
}

impl DependencyProvider for Solver<'_> {
    type P = Uuid;
    type V = u32;
    type VS = Places;
    type M = Infallible;
    type Err = Error;
    type Priority = (bool, bool, bool, u32, Reverse<Uuid>);

    /// What leaves no choice comes first, then the project's own dependencies, which so get their newest versions. What
    /// may be left out comes last, when it is known whether anything needs it.
    fn prioritize(&self, uuid: &Uuid, places: &Places, statistics: &PackageResolutionStatistics) -> Self::Priority {
        let is_direct = self.problem.roots.iter().any(|root| root.uuid == *uuid);
        (
            !places.contains(&LEFT_OUT),
            places.as_singleton().is_some(),
            is_direct,
            statistics.conflict_count(),
            Reverse(*uuid),
        )
    }

    fn choose_version(&self, uuid: &Uuid, places: &Places) -> Result<Option<u32>> {
        let newest_first = (1..=self.package(*uuid)?.candidates.len() as u32).rev();
        Ok([LEFT_OUT].into_iter().chain(newest_first).find(|place| places.contains(place)))
    }

    fn get_dependencies(&self, uuid: &Uuid, place: &u32) -> Result<Dependencies<Uuid, Places, Infallible>> {
        let package = self.package(*uuid)?;
        let requirements = place.checked_sub(1).map(|index| package.requirements(&package.candidates[index as usize]));
        let binding =
            requirements.iter().flatten().filter(|it| it.uuid != *uuid && !(it.is_weak && it.bounds == Bounds::any()));
        let constraints = binding.map(|it| Ok((it.uuid, self.package(it.uuid)?.satisfying(it))));
        constraints.collect::<Result<_>>().map(Dependencies::Available)
    }

    fn should_cancel(&self) -> Result<()> {
        self.problem.context.check_interrupt()
    }
}
