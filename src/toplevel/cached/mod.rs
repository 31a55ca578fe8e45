//! Compiles the code of a package through its cache.
//!
//! There are two kinds of record. That of a file (`files`) is found by its text, and saves parsing it. That of a
//! statement (`statements`) is found by its syntax and place, and saves lowering it, and expanding it too if only
//! Base's macros are in it. A statement that `eval` is given is no different from one in a file.

mod files;
mod statements;
mod watch;

use std::cell::{Cell, RefCell};
use std::path::Path;
use std::rc::Rc;

use newt_vm::{CacheEvent, Vm};

use super::Driver;
use crate::cache::PackageCache;
pub(super) use files::ParsedFile;
use watch::Watch;

/// A package that a task is loading.
pub(super) struct Loading {
    cache: PackageCache,
    /// Present while the macros of a statement are expanded.
    watch: RefCell<Option<Watch>>,
    is_refused: Cell<bool>,
}

/// The packages that are being loaded, outermost first, each with its task. One that has no cache is `None`.
pub(super) type Loadings = Vec<(usize, Option<Rc<Loading>>)>;

impl Driver {
    /// The innermost package that the running task is loading, if it has a cache.
    pub(super) fn loading(&self, vm: &Vm) -> Option<Rc<Loading>> {
        self.loadings.borrow().iter().rfind(|(task, _)| *task == vm.running_task())?.1.clone()
    }

    pub(super) fn follow_cache_event(&self, vm: &Vm, event: CacheEvent) {
        match event {
            CacheEvent::Begin { depot, main } => {
                // A limit on steps stops a program at the same place in every run, and a cache saves steps.
                let is_limited = vm.options.sandbox || vm.options.max_steps.is_some();
                let is_wanted = !(self.skips_cache.get() || is_limited || depot.is_empty());
                let cache = is_wanted.then(|| PackageCache::open(Path::new(depot), Path::new(main))).flatten();
                let loading = cache.map(|cache| Loading { cache, watch: RefCell::default(), is_refused: false.into() });
                self.loadings.borrow_mut().push((vm.running_task(), loading.map(Rc::new)));
            }
            CacheEvent::Refuse => self.loading(vm).into_iter().for_each(|loading| loading.is_refused.set(true)),
            CacheEvent::End { is_loaded } => {
                let mut loadings = self.loadings.borrow_mut();
                let own = loadings.iter().rposition(|(task, _)| *task == vm.running_task());
                match own.and_then(|index| loadings.remove(index).1) {
                    Some(loading) if loading.is_refused.get() => loading.cache.delete(),
                    Some(loading) if is_loaded => loading.cache.save(),
                    _ => {}
                }
            }
        }
    }
}
