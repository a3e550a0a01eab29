//! Warns when a query's pace promises a very long wait.

use crate::Monitor;
use std::sync::Mutex;
use std::sync::atomic::{AtomicBool, AtomicU64, Ordering::Relaxed};
use std::time::Duration;

/// The pace is measured over this long, and judged against a wait of `LONG_WAIT`.
const WINDOW: Duration = Duration::from_secs(3);
const LONG_WAIT: Duration = Duration::from_secs(120);

/// The query under way, and its progress at the last look.
static WATCHED: Mutex<Option<(Monitor, Option<f64>)>> = Mutex::new(None);
/// Twice the number of writes, and one more during a write.
static WRITES: AtomicU64 = AtomicU64::new(0);
/// Whether a limit on the rows may end the query long before its work is done.
static HAS_LIMIT: AtomicBool = AtomicBool::new(false);

/// Says that the rows have a limit. A query that gives rows then gets no warning.
pub fn expect_limit() {
    HAS_LIMIT.store(true, Relaxed);
}

/// Judges this query from now on, or none.
pub fn watch(monitor: Option<&Monitor>) {
    if let Ok(mut watched) = WATCHED.lock() {
        *watched = monitor.map(|monitor| (monitor.clone(), None));
    }
}

/// Runs `write`. No warning comes while a query waits for its reader.
pub fn writing<R>(write: impl FnOnce() -> R) -> R {
    WRITES.fetch_add(1, Relaxed);
    let result = write();
    WRITES.fetch_add(1, Relaxed);
    result
}

/// Calls `warn` with a message, once, when a query turns out slow.
pub fn start(warn: fn(String)) {
    // The warning is a courtesy: the work goes on if its thread cannot start.
    let _ = std::thread::Builder::new().spawn(move || {
        let mut writes = 0;
        std::thread::sleep(WINDOW / 6);
        loop {
            let before = std::mem::replace(&mut writes, WRITES.load(Relaxed));
            let is_writing = writes % 2 == 1;
            let gives_rows = before != writes;
            let may_end_early = gives_rows && HAS_LIMIT.load(Relaxed);
            let message = look().and_then(|(before, now)| warning(before, now, gives_rows));
            if let Some(message) = message.filter(|_| !is_writing && !may_end_early) {
                return warn(message);
            }
            std::thread::sleep(WINDOW);
        }
    });
}

/// The share of the work that was done at the last look, and that which is done now.
fn look() -> Option<(f64, f64)> {
    let mut watched = WATCHED.lock().ok()?;
    let (monitor, last) = watched.as_mut()?;
    let now = monitor.fraction();
    Some((last.replace(now)?, now))
}

fn warning(before: f64, now: f64, gives_rows: bool) -> Option<String> {
    let seconds = WINDOW.as_secs_f64() * (1.0 - now) / (now - before);
    if seconds.is_nan() || seconds <= LONG_WAIT.as_secs_f64() {
        return None;
    }
    let wait = Duration::try_from_secs_f64(seconds).ok();
    let wait = wait.map(|wait| format!("about {}", indicatif::HumanDuration(wait)));
    if gives_rows {
        // A listing may be slow just because it is long, and some report no progress at all.
        return Some(format!("at this pace the rest takes {}", wait?));
    }
    let wait = wait.as_deref().unwrap_or("a long time");
    Some(format!("at this pace the rest takes {wait}: on a word like this the work is quadratic"))
}

#[test]
fn only_a_slow_pace_is_worth_a_warning() {
    assert_eq!(warning(0.1, 0.2, false), None);
    assert_eq!(warning(1.0, 1.0, false), None);
    assert_eq!(warning(0.9, 0.1, false), None);
    assert!(warning(0.399, 0.4, false).unwrap().contains("about 30 minutes"));
    assert!(warning(0.0, 0.0, false).unwrap().contains("a long time"));
}

#[test]
fn a_listing_is_warned_of_only_with_an_estimate() {
    assert_eq!(warning(0.399, 0.4, true).unwrap(), "at this pace the rest takes about 30 minutes");
    assert_eq!(warning(0.0, 0.0, true), None);
}
