//! Downloads into temporary files, several at a time, under one line of progress.

use std::fs::File;
use std::io::{Seek, Write};
use std::sync::atomic::{AtomicU64, AtomicUsize, Ordering::Relaxed};
use std::thread;
use std::time::Instant;

use percent_encoding::percent_decode_str;
use ureq::http::StatusCode;

use super::client::{codes, read_body, send};
use super::server::{get, token};
use crate::error::About;
use crate::job::Context;
use crate::{Error, ErrorKind, Event, Result};

const ATTEMPTS: usize = 3;
const DOWNLOADS_AT_ONCE: usize = 8;
const BAR_WIDTH: usize = 30;

/// How far a batch of downloads has come.
pub struct Progress<'a> {
    pub context: &'a Context,
    count: usize,
    finished: AtomicUsize,
    received: AtomicU64,
    expected: AtomicU64,
    start: Instant,
    /// In tenths of a second from the start.
    last_shown: AtomicU64,
}

impl<'a> Progress<'a> {
    pub fn new(context: &'a Context, count: usize) -> Self {
        let (finished, received, expected, last_shown) = Default::default();
        Self { context, count, finished, received, expected, start: Instant::now(), last_shown }
    }

    /// Does `work` for all items, on several threads. After an error no more are begun.
    pub fn for_each<T: Sync>(
        context: &Context,
        items: &[T],
        work: impl Fn(&Progress, &T) -> Result<()> + Sync,
    ) -> Result<()> {
        let (progress, next) = (Progress::new(context, items.len()), AtomicUsize::new(0));
        let worker = || {
            while let Some(item) = items.get(next.fetch_add(1, Relaxed)) {
                work(&progress, item).inspect_err(|_| next.store(items.len(), Relaxed))?;
                progress.finished.fetch_add(1, Relaxed);
            }
            Ok(())
        };
        let chosen = context.settings.given("JULIA_PKG_CONCURRENT_DOWNLOADS").and_then(|count| count.parse().ok());
        let helpers = chosen.unwrap_or(DOWNLOADS_AT_ONCE).min(items.len()).saturating_sub(1);
        thread::scope(|scope| {
            // If the system refuses a thread, the others do its share.
            let others: Vec<_> =
                (0..helpers).flat_map(|_| thread::Builder::new().spawn_scoped(scope, worker)).collect();
            let own = worker();
            others.into_iter().map(|other| other.join().expect("a download does not panic")).fold(own, Result::and)
        })
    }

    fn advance(&self, bytes: usize) {
        let received = self.received.fetch_add(bytes as u64, Relaxed) + bytes as u64;
        let now = self.start.elapsed().as_millis() as u64 / 100;
        if self.last_shown.swap(now, Relaxed) == now {
            return;
        }
        let finished = self.finished.load(Relaxed);
        let share = match (self.count, self.expected.load(Relaxed)) {
            (1, expected @ 1..) => received as f64 / expected as f64,
            (count, _) => finished as f64 / count as f64,
        };
        let bar = "=".repeat((share.min(1.0) * BAR_WIDTH as f64) as usize);
        let (count, megabytes) = (self.count, received as f64 / 1e6);
        let line = format!(" Downloading [{bar:BAR_WIDTH$}] {finished}/{count}, {megabytes:.1} MB");
        self.context.send(Event::Progress(line));
    }
}

/// A file with the content of `url`. A transfer that breaks off is begun again.
pub fn download(progress: &Progress, url: &str) -> Result<File> {
    let context = progress.context;
    if let Some(path) = url.strip_prefix("file://") {
        return File::open(&*percent_decode_str(path).decode_utf8_lossy()).about(url);
    }
    if context.settings.is_offline() {
        fail!(Unavailable, "{url}: not tried in offline mode");
    }
    let mut outcome = attempt(progress, url);
    for _ in 1..ATTEMPTS {
        if let Err(Error { kind: ErrorKind::Transfer(codes::CUT_SHORT | codes::BROKEN), .. }) = outcome {
            outcome = attempt(progress, url);
        }
    }
    let mut outcome = outcome.about(url);
    if let Err(Error { kind: kind @ ErrorKind::Transfer(_), .. }) = &mut outcome {
        *kind = ErrorKind::Unavailable;
    }
    outcome
}

fn attempt(progress: &Progress, url: &str) -> Result<File> {
    let context = progress.context;
    let mut response = send(context, &get(url, token(context, url, false)?))?;
    if response.status() == StatusCode::UNAUTHORIZED {
        response = send(context, &get(url, token(context, url, true)?))?;
    }
    if !response.status().is_success() {
        fail!(Unavailable, "the server answered {}", response.status());
    }
    progress.expected.fetch_add(response.body().content_length().unwrap_or(0), Relaxed);
    let mut file = tempfile::tempfile().about("cannot make a temporary file")?;
    read_body(context, response.into_body(), |piece| {
        progress.advance(piece.len());
        Ok(file.write_all(piece)?)
    })?;
    file.rewind()?;
    Ok(file)
}
