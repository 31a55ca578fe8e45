//! The registries as one command sees them: opened when first needed, and updated at most once.

use std::cell::{Cell, RefCell};
use std::collections::BTreeSet;
use std::ops::Deref;
use std::rc::Rc;

use super::environment::Environment;
use super::words::Spec;
use crate::formats::ids::{Uuid, checked_name};
use crate::formats::project::Project;
use crate::formats::standard;
use crate::job::Context;
use crate::registry::{Installed, Listing, Registries, fetching};
use crate::{Error, ErrorKind, Event, Result};

pub struct Session<'a> {
    context: &'a Context,
    registries: RefCell<Option<Rc<Registries>>>,
    has_updated: Cell<bool>,
    /// Why the registries could not be had or updated. It matters only if they turn out to lack something.
    setback: RefCell<Option<Error>>,
}

impl Deref for Session<'_> {
    type Target = Context;

    fn deref(&self) -> &Context {
        self.context
    }
}

impl<'a> Session<'a> {
    pub fn new(context: &'a Context) -> Self {
        Self { context, registries: RefCell::default(), has_updated: Cell::new(false), setback: RefCell::default() }
    }

    pub fn print(&self, line: impl Into<String>) {
        self.send(Event::Output(line.into()));
    }

    /// Updates the registries, or adds the default ones to a depot with none. Says whether anything may have changed.
    pub fn update_registries(&self) -> Result<bool> {
        if self.has_updated.replace(true) {
            return Ok(false);
        }
        let is_first = Installed::all(&self.settings)?.is_empty();
        let outcome = match is_first {
            _ if self.settings.is_offline() => Err(error!(Unavailable, "offline mode is on")),
            true => fetching::add_defaults(self),
            false => fetching::update(self, &[]),
        };
        match outcome {
            Err(error) if error.kind == ErrorKind::Unavailable => {
                if !is_first && !self.settings.is_offline() {
                    self.warn(&error);
                }
                let state = if is_first {
                    "There is no registry, and none could be fetched"
                } else {
                    "The registries may be out of date"
                };
                self.setback.replace(Some(error!(Unavailable, "{state}: {error}")));
            }
            outcome => outcome?,
        }
        self.registries.take();
        Ok(!self.settings.is_offline())
    }

    pub fn registries(&self) -> Result<Rc<Registries>> {
        if let Some(open) = &*self.registries.borrow() {
            return Ok(open.clone());
        }
        if Installed::all(&self.settings)?.is_empty() {
            self.update_registries()?;
        }
        Ok(self.registries.borrow_mut().insert(Rc::new(Registries::open(self)?)).clone())
    }

    pub fn listings(&self, uuid: Uuid) -> Result<Rc<[Listing]>> {
        self.registries()?.listings(uuid)
    }

    /// Does `work`, and if the registries lack something that it needs, does it again with newer ones.
    pub fn with_current_registries<T>(&self, work: impl Fn() -> Result<T>) -> Result<T> {
        let is_lack = |error: &Error| matches!(error.kind, ErrorKind::Conflict | ErrorKind::Unavailable);
        let outcome = match work() {
            Err(error) if is_lack(&error) && self.update_registries()? => work(),
            outcome => outcome,
        };
        match (outcome, &*self.setback.borrow()) {
            (Err(error), Some(setback)) if is_lack(&error) => Err(error!(Unavailable, "{error}\n{setback}")),
            (outcome, _) => outcome,
        }
    }

    /// The package that `spec` names: one that the environment has, or a standard one, or a registered one.
    pub fn identify(&self, environment: &Environment, spec: &Spec) -> Result<(String, Uuid)> {
        if let (Some(name), Some(uuid)) = (&spec.name, spec.uuid) {
            return Ok((checked_name(name)?.to_owned(), uuid));
        }
        let project = &environment.project;
        let direct = project.deps.iter().chain(&project.weakdeps).map(|(name, &uuid)| (name, uuid));
        let entries = environment.manifest.entries.iter().chain(&*standard::PACKAGES);
        match direct
            .chain(entries.map(|(&uuid, entry)| (&entry.name, uuid)))
            .find(|(name, uuid)| spec.names(name, *uuid))
        {
            Some((name, uuid)) => Ok((name.clone(), uuid)),
            None => self.with_current_registries(|| self.look_up(spec)),
        }
    }

    fn look_up(&self, spec: &Spec) -> Result<(String, Uuid)> {
        let (registries, label) = (self.registries()?, spec.label());
        let found: BTreeSet<_> = registries.names().filter(|&(uuid, name)| spec.names(name, uuid)).collect();
        match Vec::from_iter(found)[..] {
            [(uuid, name)] => Ok((checked_name(name)?.to_owned(), uuid)),
            [] => {
                let similar: BTreeSet<_> =
                    registries.names().map(|it| it.1).filter(|name| are_alike(name, &label)).collect();
                let similar = Vec::from_iter(similar.into_iter().take(5)).join(", ");
                let hint = if Project::file_in(&self.settings.path(&label)).is_file() {
                    format!(". For the folder of that name, write ./{label}")
                } else if similar.is_empty() {
                    similar
                } else {
                    format!(". Did you mean {similar}?")
                };
                Err(error!(Unavailable, "{label} is not in the project, the manifest or a registry{hint}"))
            }
            ref several => {
                let choices: Vec<_> = several.iter().map(|(uuid, name)| format!("{name}={uuid}")).collect();
                Err(error!("several registered packages are named {label}; ask for {}", choices.join(" or ")))
            }
        }
    }
}

/// Whether two names differ by no more than case and one slip of the hand.
fn are_alike(a: &str, b: &str) -> bool {
    let (a, b) = (a.to_lowercase().into_bytes(), b.to_lowercase().into_bytes());
    let same_start = a.iter().zip(&b).take_while(|(a, b)| a == b).count();
    let (a, b) = (&a[same_start..], &b[same_start..]);
    let same_end = a.iter().rev().zip(b.iter().rev()).take_while(|(a, b)| a == b).count();
    match (&a[..a.len() - same_end], &b[..b.len() - same_end]) {
        ([w, x], [y, z]) => w == z && x == y,
        (a, b) => a.len() <= 1 && b.len() <= 1,
    }
}
