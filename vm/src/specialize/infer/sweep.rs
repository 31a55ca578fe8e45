//! Frees the instances, and the code, that only worlds of the past or failed guesses had a use for.
//!
//! An instance is only a cache: a task that goes on in an old world has it inferred again.

use super::{Instance, Instances};
use crate::threaded::{CodeMap, Ip};
use rustc_hash::FxHashSet;
use std::rc::Rc;

/// Sweeping waits until the instances have doubled, and grown by this much.
const LEAST_GROWTH: usize = 1 << 20;

impl Instance {
    /// Whether calls of the newest world may yet get here by themselves.
    fn is_current(&self) -> bool {
        let body = &self.callee.body;
        let is_over = self.is_stale.get() || body.is_replaced.get() || body.is_statement();
        self.is_requested.get() && self.validity.is_open() && !is_over
    }

    /// Plans and exits hold instances, and recursion makes that a circle.
    fn let_go(&self) {
        self.analysis.take();
        self.callees.take();
        self.codes.take();
    }
}

impl Instances {
    pub fn wants_sweep(&self) -> bool {
        self.bytes > 2 * self.bytes_after_sweep + LEAST_GROWTH
    }

    /// `places` are all the words that frames and backtraces point to.
    pub fn sweep(&mut self, places: impl Iterator<Item = Ip>, code: &mut CodeMap) {
        let (mut running, mut last) = (FxHashSet::default(), None);
        for at in places {
            last = code.find(at, last);
            running.extend(last.map(Rc::as_ptr));
        }
        let is_running = |it: &Instance| it.codes.borrow().iter().any(|(code, _)| running.contains(&Rc::as_ptr(code)));
        let mut pending: Vec<_> = self.all.iter().filter(|it| it.is_current() || is_running(it)).cloned().collect();
        let mut live = FxHashSet::default();
        while let Some(instance) = pending.pop() {
            if live.insert(Rc::as_ptr(&instance)) {
                pending.extend_from_slice(&instance.callees.borrow());
            }
        }
        self.by_key.retain(|_, siblings| {
            siblings.retain(|instance| live.contains(&Rc::as_ptr(instance)));
            !siblings.is_empty()
        });
        for dead in self.all.extract_if(.., |instance| !live.contains(&Rc::as_ptr(instance))) {
            dead.validity.revoke();
            for (dead_code, _) in dead.codes.borrow().iter() {
                code.remove(dead_code);
            }
            dead.let_go();
            self.bytes -= dead.bytes();
        }
        self.bytes_after_sweep = self.bytes;
    }
}

impl Drop for Instances {
    fn drop(&mut self) {
        for instance in &self.all {
            instance.let_go();
        }
    }
}
