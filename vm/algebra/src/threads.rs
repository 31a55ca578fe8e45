//! The threads of large work. They are a pool of our own, since rayon's global one is for a host to configure.

use std::sync::{Arc, Mutex, PoisonError};

use faer::Par;
use rayon::{ThreadPool, ThreadPoolBuilder};

static POOL: Mutex<Option<Arc<ThreadPool>>> = Mutex::new(None);

/// Runs `work` on that many threads, or on this one if the system gives no more.
pub(crate) fn spread<R: Send>(threads: usize, work: &(dyn Fn(Par) -> R + Sync)) -> R {
    match (threads > 1).then(|| pool_of(threads)).flatten() {
        Some(pool) => pool.install(|| work(Par::rayon(threads))),
        None => work(Par::Seq),
    }
}

fn pool_of(threads: usize) -> Option<Arc<ThreadPool>> {
    let mut pool = POOL.lock().unwrap_or_else(PoisonError::into_inner);
    if pool.as_ref().is_none_or(|pool| pool.current_num_threads() != threads) {
        *pool = ThreadPoolBuilder::new().num_threads(threads).build().ok().map(Arc::new);
    }
    pool.clone()
}
